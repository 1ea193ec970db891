namespace Studio.Auth.Organizations.ProviderRules;

public static class ProviderRuleFailures
{
    public static readonly Failure ProviderRuleUnmet = new(
        FailureKind.Forbidden,
        "provider_rule_unmet",
        "This organization admits only members whom its provider confirms. Sign in through that provider."
    );

    public static readonly Failure ProviderRuleNotFound = new(
        FailureKind.NotFound,
        "provider_rule_not_found",
        "There is no such rule."
    );
}
