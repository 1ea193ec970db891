using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Administration.Admins;

public static class AdminAuditActions
{
    public static readonly AuditAction SetupCompleted = new("admin.setup_completed", "First admin created");
    public static readonly AuditAction AdminReset = new("admin.reset", "Admin reset from the command line");
}
