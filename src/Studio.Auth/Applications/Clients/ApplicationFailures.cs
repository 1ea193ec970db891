namespace Studio.Auth.Applications.Clients;

public static class ApplicationFailures
{
    public static readonly Failure ApplicationNotFound = new(
        FailureKind.NotFound,
        "application_not_found",
        "There is no such application."
    );

    public static readonly Failure ApplicationIsSelfRegistered = new(
        FailureKind.Conflict,
        "application_is_self_registered",
        "This application registered itself. You can delete it, but not change it."
    );

    public static readonly Failure ApplicationHasNoSecret = new(
        FailureKind.Conflict,
        "application_has_no_secret",
        "A public application has no secret."
    );
}
