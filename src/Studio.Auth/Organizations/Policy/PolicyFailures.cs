namespace Studio.Auth.Organizations.Policy;

public static class PolicyFailures
{
    public static readonly Failure PolicyFactorRequired = new(
        FailureKind.Forbidden,
        "two_factor_required",
        "This organization requires a second factor that was not used for this session. Sign in again."
    );
}
