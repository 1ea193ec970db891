namespace Studio.Auth.Operations.Backups;

public static class BackupFailures
{
    public static readonly Failure BackupNeedsSqlite = new(
        FailureKind.Conflict,
        "backup_needs_sqlite",
        "This server runs on PostgreSQL. Back it up with pg_dump, and keep the master key."
    );

    public static readonly Failure BackupExists = new(
        FailureKind.Conflict,
        "backup_exists",
        "A backup of that name exists already."
    );

    public static readonly Failure BackupNotFound = new(
        FailureKind.NotFound,
        "backup_not_found",
        "There is no such backup."
    );

    public static readonly Failure BackupFailed = new(
        FailureKind.Unavailable,
        "backup_failed",
        "The backup could not be written, listed or deleted."
    );
}
