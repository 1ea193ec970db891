namespace Studio.Auth.Administration.Users;

public static class UserFailures
{
    public static readonly Failure AlreadyVerified = new(
        FailureKind.Conflict,
        "already_verified",
        "This email address is already verified."
    );

    public static readonly Failure NoEmailAddress = new(
        FailureKind.Conflict,
        "no_email_address",
        "This user has no real email address. Give them one first."
    );
}
