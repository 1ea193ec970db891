namespace Studio.Auth.Platform.Audit;

public static partial class AuditActions
{
    public static readonly AuditAction UsersImported = new("users.imported", "Users imported");
    public static readonly AuditAction UsersExported = new("users.exported", "Users exported");
}
