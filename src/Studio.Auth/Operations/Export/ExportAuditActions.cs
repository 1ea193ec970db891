using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Operations.Export;

public static class ExportAuditActions
{
    public static readonly AuditAction UsersExported = new("users.exported", "Users exported");
}
