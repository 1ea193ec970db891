using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Administration.Logs;

public static class LogAuditActions
{
    public static readonly AuditAction LogExported = new("admin.log_exported", "Log exported");
}
