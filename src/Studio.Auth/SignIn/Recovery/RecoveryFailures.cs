namespace Studio.Auth.SignIn.Recovery;

public static class RecoveryFailures
{
    public static readonly Failure RecoveryRefused = new(
        FailureKind.Forbidden,
        "recovery_refused",
        "The password was reset by email, so email cannot also recover the second factor. "
            + "Use another method, or ask an admin."
    );
}
