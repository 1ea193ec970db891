using Studio.Auth.Accounts.Callers;

namespace Studio.Auth.Operations.Backups;

/// <param name="IsAvailable">False on PostgreSQL, which has tools of its own.</param>
/// <param name="Problem">Why the last scheduled backup failed, or why the folder cannot be read.</param>
public sealed record BackupOverview(
    bool IsAvailable,
    string Folder,
    bool IncludesMasterKey,
    DateTime? NextAt,
    string? Problem,
    IReadOnlyList<StoredBackup> Backups
);

/// <summary>
/// Admins looking after the server's backups. None can be downloaded: it holds the keys to every secret.
/// </summary>
[Service]
public sealed class BackupManagement(Deployment deployment, BackupFolder folder, BackupSchedule schedule)
{
    public Result<BackupOverview> Read(Caller admin)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        var overview = new BackupOverview(
            deployment.DatabaseUrl is null,
            folder.FullPath,
            deployment.KeyFiles.Contains(Deployment.MasterKeyFileName),
            null,
            schedule.Problem,
            []
        );
        try
        {
            var backups = folder.List();
            return overview with { Backups = backups, NextAt = schedule.NextAt(backups) };
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            return overview with { Problem = folder.Unusable(exception).Message };
        }
    }

    public async Task<Result<StoredBackup>> CreateAsync(Caller admin) =>
        admin.Lacks(Permission.Configure)
        ?? (
            deployment.DatabaseUrl is null
                ? await folder.InTurnAsync(() => folder.AddAsync(admin.Actor, BackupKind.Manual))
                : BackupFailures.BackupNeedsSqlite
        );

    public async Task<Result<Done>> DeleteAsync(Caller admin, string name) =>
        admin.Lacks(Permission.Configure)
        ?? await folder.InTurnAsync<Done>(async () =>
        {
            if (folder.List().Find(backup => backup.Name == name) is not { } found)
                return BackupFailures.BackupNotFound;

            await folder.DeleteAsync(admin.Actor, found);
            return Done.Value;
        });
}
