namespace Studio.Auth.Credentials.BruteForce;

public static class LockoutFailures
{
    public static readonly Failure AccountLocked = new(
        FailureKind.LockedOut,
        "account_locked",
        "Too many failed attempts. Try again later."
    );
}
