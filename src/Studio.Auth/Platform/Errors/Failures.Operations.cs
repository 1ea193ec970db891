using static Studio.Auth.Platform.Errors.FailureKind;

namespace Studio.Auth.Platform.Errors;

public static partial class Failures
{
    public static readonly Failure BackupNeedsSqlite = new(
        Conflict,
        "backup_needs_sqlite",
        "This server runs on PostgreSQL. Back it up with pg_dump, and keep the master key."
    );
    public static readonly Failure BackupExists = new(
        Conflict,
        "backup_exists",
        "A backup of that name exists already."
    );
    public static readonly Failure BackupNotFound = new(NotFound, "backup_not_found", "There is no such backup.");
    public static readonly Failure BackupFailed = new(
        Unavailable,
        "backup_failed",
        "The backup could not be written, listed or deleted."
    );
}
