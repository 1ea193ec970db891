using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Platform.Storage;

public static class CapAuditActions
{
    public static readonly AuditAction SessionsCapped = new("session.capped", "Idle sessions ended at the limit");
    public static readonly AuditAction RowsCapped = new("storage.capped", "Oldest entries deleted at a limit");
}
