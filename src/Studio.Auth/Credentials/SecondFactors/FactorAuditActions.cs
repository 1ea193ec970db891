using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Credentials.SecondFactors;

public static class FactorAuditActions
{
    public static readonly AuditAction FactorEnrolled = new("factor.enrolled", "Second factor added");

    public static readonly AuditAction FactorRemoved = new("factor.removed", "Second factor removed");

    public static readonly AuditAction RecoveryCodesReplaced = new(
        "factor.recovery_codes_replaced",
        "Recovery codes replaced"
    );

    public static readonly AuditAction RecoveryCodeUsed = new("factor.recovery_code_used", "Recovery code used");

    public static readonly AuditAction EndedByFactorChange = new(
        "session.ended_by_factor_change",
        "Other sessions ended by a change of second factor"
    );
}
