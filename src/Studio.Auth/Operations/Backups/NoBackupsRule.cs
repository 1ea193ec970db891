using Studio.Auth.Administration.Overview;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Operations.Backups;

[Service]
public sealed class NoBackupsRule(Deployment deployment, LiveSettings settings, Store store, TimeProvider clock)
    : IHealthRule
{
    private static readonly TimeSpan Recent = TimeSpan.FromDays(7);

    public async Task<HealthFinding?> CheckAsync()
    {
        // PostgreSQL is backed up with its own tools, of which the server sees nothing.
        if (deployment.DatabaseUrl is not null || settings.Get(BackupSettings.Scheduled))
            return null;

        // The audit log also knows of the command's backups, wherever they were written.
        var since = clock.Now() - Recent;
        return await store.ReadAsync(db =>
            db.AuditEvents.AnyAsync(row => row.Action == BackupAuditActions.BackupCreated.Code && row.At > since)
        )
            ? null
            : new(
                "no_backups",
                HealthLevel.Risky,
                "No backups are being made",
                "The schedule is off, and none was made in the last 7 days.",
                BackupSettings.Scheduled
            );
    }
}
