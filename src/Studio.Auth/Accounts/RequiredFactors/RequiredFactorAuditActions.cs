using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Accounts.RequiredFactors;

public static class RequiredFactorAuditActions
{
    public static readonly AuditAction FactorRequirementChanged = new(
        "factor.requirement_changed",
        "Changed who needs a second factor"
    );
}
