namespace Studio.Auth.Applications.UserConsent;

public static class ConsentFailures
{
    public static readonly Failure ConsentNotFound = new(
        FailureKind.NotFound,
        "consent_not_found",
        "This application has not been given access."
    );
}
