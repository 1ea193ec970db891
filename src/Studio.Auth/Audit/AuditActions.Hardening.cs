namespace Studio.Auth.Audit;

public static partial class AuditActions
{
    public static readonly AuditAction Hardened = new("security.hardened", "Strict values applied");
}
