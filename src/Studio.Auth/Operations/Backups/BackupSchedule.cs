using Microsoft.Extensions.Logging;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Operations.Backups;

/// <summary>
/// Makes a backup when one is due. The folder is the only record, so a restart neither repeats nor skips one.
/// </summary>
[Service]
public sealed partial class BackupSchedule(
    Deployment deployment,
    BackupFolder folder,
    LiveSettings settings,
    Store store,
    TimeProvider clock,
    ILogger<BackupSchedule> logger
) : IPeriodicJob
{
    private static readonly TimeSpan RetryAfter = TimeSpan.FromMinutes(15);

    private volatile FailedRun? failedRun;

    public TimeSpan Interval => TimeSpan.FromMinutes(1);

    /// <summary>Why the last scheduled backup failed, until one succeeds.</summary>
    internal string? Problem => IsOn ? failedRun?.Message : null;

    private bool IsOn => deployment.DatabaseUrl is null && settings.Get(BackupSettings.Scheduled);

    public async Task RunAsync(CancellationToken stopping)
    {
        if (!IsOn || failedRun?.RetryAt > clock.Now())
            return;

        var outcome = await folder.InTurnAsync(() => BackUpIfDueAsync(stopping), stopping);
        failedRun = outcome.Failed ? new(outcome.Failure.Message, clock.Now() + RetryAfter) : null;
        if (!outcome.Failed)
            return;

        LogFailure(outcome.Failure.Message);
        await store.RecordAsync(Actor.System, BackupAuditActions.BackupFailed, new { Cause = outcome.Failure.Message });
    }

    /// <summary>Null when the schedule is off.</summary>
    internal DateTime? NextAt(List<StoredBackup> backups) => IsOn ? failedRun?.RetryAt ?? DueAt(backups) : null;

    private DateTime DueAt(List<StoredBackup> backups) =>
        Scheduled(backups).FirstOrDefault()?.CreatedAt.AddHours(settings.Get(BackupSettings.IntervalHours))
        ?? clock.Now();

    // One from the future, made while the clock was wrong, must neither put off the next nor push a real one out.
    private IEnumerable<StoredBackup> Scheduled(List<StoredBackup> backups) =>
        backups.Where(backup => backup.Kind is BackupKind.Scheduled && backup.CreatedAt <= clock.Now());

    private async Task<Result<Done>> BackUpIfDueAsync(CancellationToken stopping)
    {
        if (DueAt(folder.List()) > clock.Now())
            return Done.Value;
        if ((await folder.AddAsync(Actor.System, BackupKind.Scheduled, stopping)).Failure is { } failure)
            return failure;

        // Only now, so that a run of failures never eats the good backups.
        foreach (var old in Scheduled(folder.List()).Skip(settings.Get(BackupSettings.Keep)))
            await folder.DeleteAsync(Actor.System, old);
        return Done.Value;
    }

    [LoggerMessage(LogLevel.Warning, "The scheduled backup failed and will be tried again. {Cause}")]
    private partial void LogFailure(string cause);

    private sealed record FailedRun(string Message, DateTime RetryAt);
}
