using static Studio.Auth.Platform.Errors.FailureKind;

namespace Studio.Auth.Platform.Errors;

public static partial class Failures
{
    public static readonly Failure ApplicationNotFound = new(
        NotFound,
        "application_not_found",
        "There is no such application."
    );
    public static readonly Failure ApplicationHasNoSecret = new(
        Conflict,
        "application_has_no_secret",
        "A public application has no secret."
    );
    public static readonly Failure ConsentNotFound = new(
        NotFound,
        "consent_not_found",
        "This application has not been given access."
    );
}
