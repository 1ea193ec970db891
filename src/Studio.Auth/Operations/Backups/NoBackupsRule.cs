using Studio.Auth.Administration.Overview;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Operations.Backups;

/// <summary>A schedule is only a promise, so this looks for a backup that exists.</summary>
[Service]
public sealed class NoBackupsRule(
    Deployment deployment,
    LiveSettings settings,
    BackupFolder folder,
    BackupSchedule schedule,
    Store store,
    TimeProvider clock
) : IHealthRule
{
    private const int RecentDays = 7;

    public async Task<HealthFinding?> CheckAsync()
    {
        if (schedule.Problem is { } problem)
        {
            return new(
                "backups_failing",
                HealthLevel.Broken,
                "Scheduled backups are failing",
                problem,
                BackupSettings.Scheduled
            )
            {
                IsAboutSecurity = true,
            };
        }
        if (settings.Get(BackupSettings.MadeElsewhere))
            return null;

        // PostgreSQL is backed up with its own tools, of which the server sees nothing.
        if (deployment.DatabaseUrl is not null)
        {
            return Missing(
                "No backup is known of",
                "This server cannot see PostgreSQL's backups. Back up the database, as with pg_dump, "
                    + "keep a copy of the master key, and then confirm it under Backups.",
                BackupSettings.MadeElsewhere
            );
        }

        var isScheduled = settings.Get(BackupSettings.Scheduled);
        var days = isScheduled
            ? Math.Max(RecentDays, (settings.Get(BackupSettings.IntervalHours) / 24) + 1)
            : RecentDays;
        if (await HasBackupSinceAsync(clock.Now().AddDays(-days)))
            return null;

        var advice = isScheduled
            ? "The schedule is on, and makes one within a minute."
            : "Make one now, and turn on the schedule.";
        return Missing($"There is no backup from the last {days} days", advice, BackupSettings.Scheduled);
    }

    private static HealthFinding Missing(string title, string advice, Setting setting) =>
        new("no_backups", HealthLevel.Risky, title, advice, setting);

    private async Task<bool> HasBackupSinceAsync(DateTime since)
    {
        if (HasOneInFolder(since))
            return true;

        // The command writes wherever it is told, and its files may have been moved away since. Only the log knows.
        var made = await FilesInLogAsync(BackupAuditActions.BackupCreated.Code, since);
        var deleted = await FilesInLogAsync(BackupAuditActions.BackupDeleted.Code, since);
        return made.Except(deleted).Any();
    }

    private bool HasOneInFolder(DateTime since)
    {
        try
        {
            return folder.List().Exists(backup => backup.CreatedAt > since);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The Backups page says what is wrong with the folder.
            return false;
        }
    }

    private async Task<IEnumerable<string>> FilesInLogAsync(string action, DateTime since)
    {
        var details = await store.ReadAsync(db =>
            db.AuditEvents.Where(entry => entry.Action == action && entry.At > since)
                .Select(entry => entry.Details)
                .ToListAsync()
        );
        return details.OfType<string>().Select(json => $"{StoredJson.ReadObject(json)["file"]}");
    }
}
