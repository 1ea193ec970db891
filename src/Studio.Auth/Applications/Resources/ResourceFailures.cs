namespace Studio.Auth.Applications.Resources;

public static class ResourceFailures
{
    public static readonly Failure InvalidTarget = new(
        FailureKind.BadRequest,
        "invalid_target",
        "The resource is neither the application's audience nor among its resources."
    );

    // This error, unlike invalid_target, makes a client sign the user in again.
    public static readonly Failure NoLongerListed = new(
        FailureKind.BadRequest,
        "invalid_grant",
        "The resource that was granted is no longer listed for this application."
    );
}
