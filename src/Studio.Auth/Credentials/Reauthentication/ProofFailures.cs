namespace Studio.Auth.Credentials.Reauthentication;

public static class ProofFailures
{
    public static readonly Failure RecentSignInRequired = new(
        FailureKind.Forbidden,
        "recent_sign_in_required",
        "Sign in again to do this."
    );
}
