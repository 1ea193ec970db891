namespace Studio.Auth.Accounts.RequiredFactors;

public static class RequiredFactorFailures
{
    public static readonly Failure EnrolmentRequired = new(
        FailureKind.Forbidden,
        "two_factor_setup_required",
        "A second factor is required. Sign in again to set one up."
    );

    public static readonly Failure PolicyNeedsFactor = new(
        FailureKind.Forbidden,
        "required_by_policy",
        "This server, or an organization that you belong to, requires this second factor."
    );
}
