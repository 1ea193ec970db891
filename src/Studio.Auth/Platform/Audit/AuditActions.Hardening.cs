namespace Studio.Auth.Platform.Audit;

public static partial class AuditActions
{
    public static readonly AuditAction Hardened = new("security.hardened", "Strict values applied");
    public static readonly AuditAction EndedByFactorChange = new(
        "session.ended_by_factor_change",
        "Other sessions ended by a change of second factor"
    );
}
