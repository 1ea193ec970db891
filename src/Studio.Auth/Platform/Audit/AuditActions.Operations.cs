namespace Studio.Auth.Platform.Audit;

public static partial class AuditActions
{
    public static readonly AuditAction AdminReset = new("admin.reset", "Admin reset from the command line");
    public static readonly AuditAction BackupCreated = new("backup.created", "Backup made");
    public static readonly AuditAction BackupFailed = new("backup.failed", "Scheduled backup failed");
    public static readonly AuditAction BackupDeleted = new("backup.deleted", "Backup deleted");
    public static readonly AuditAction BackupRestored = new("backup.restored", "Restored from a backup");
    public static readonly AuditAction DatabaseCopied = new("database.copied", "Database copied to PostgreSQL");
}
