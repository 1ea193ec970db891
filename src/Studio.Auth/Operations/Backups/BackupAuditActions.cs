using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Operations.Backups;

public static class BackupAuditActions
{
    public static readonly AuditAction BackupCreated = new("backup.created", "Backup made");
    public static readonly AuditAction BackupFailed = new("backup.failed", "Scheduled backup failed");
    public static readonly AuditAction BackupDeleted = new("backup.deleted", "Backup deleted");
    public static readonly AuditAction BackupRestored = new("backup.restored", "Restored from a backup");
}
