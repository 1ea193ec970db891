namespace Studio.Auth.Applications.Resources;

public static class ResourceFailures
{
    public static readonly Failure InvalidTarget = new(
        FailureKind.BadRequest,
        "invalid_target",
        "The resource is neither the application's audience nor among its resources."
    );
}
