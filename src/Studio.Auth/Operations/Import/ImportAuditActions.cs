using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Operations.Import;

public static class ImportAuditActions
{
    public static readonly AuditAction UsersImported = new("users.imported", "Users imported");
}
