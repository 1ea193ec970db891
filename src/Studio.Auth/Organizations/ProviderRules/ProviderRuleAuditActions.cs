using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Organizations.ProviderRules;

public static class ProviderRuleAuditActions
{
    public static readonly AuditAction ProviderRuleAdded = new("organization.rule_added", "Provider rule added");
    public static readonly AuditAction ProviderRuleRemoved = new("organization.rule_removed", "Provider rule removed");
}
