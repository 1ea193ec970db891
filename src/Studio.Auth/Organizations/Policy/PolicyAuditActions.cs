using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Organizations.Policy;

public static class PolicyAuditActions
{
    public static readonly AuditAction PolicyChanged = new(
        "organization.policy_changed",
        "Second-factor policy changed"
    );
}
