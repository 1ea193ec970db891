using Microsoft.Extensions.Logging;
using Studio.Auth.Platform.Secrets;
using Studio.Data;

namespace Studio.Auth.Platform.Settings;

/// <summary>
/// The settings in force. A save applies on its own node before it is acknowledged; other nodes poll for it.
/// </summary>
[Service]
public sealed partial class LiveSettings(
    Store store,
    SecretBox secrets,
    Deployment deployment,
    SettingIndex index,
    ILogger<LiveSettings> logger
) : IPeriodicJob
{
    private readonly Lock replacing = new();
    private Dictionary<string, PinnedValue> pinned = [];
    private volatile SettingsSnapshot? current;

    public TimeSpan Interval => TimeSpan.FromSeconds(1);

    internal SettingsSnapshot Current =>
        current ?? throw new InvalidOperationException("The settings are not loaded yet.");

    public T Get<T>(Setting<T> setting)
        where T : notnull => Current.Get(setting);

    public Task RunAsync(CancellationToken stopping) => RefreshAsync();

    /// <summary>The failure to give when a feature's flag is off.</summary>
    internal Failure? WhenOff(FlagSetting feature) =>
        Get(feature)
            ? null
            : Failures.MethodDisabled with
            {
                Message = $"This feature is turned off: {feature.Label} ({feature.Key}).",
            };

    internal Task LoadAtStartAsync()
    {
        pinned = PinnedSettings.Read(index, deployment.Variables, LogWarning);
        return RefreshAsync();
    }

    internal async Task RefreshAsync()
    {
        var loaded = await store.ReadAsync(async db =>
            await LatestRevisionAsync(db) == current?.Revision ? null : await LoadAsync(db)
        );
        lock (replacing)
        {
            if (loaded is not null && (current is null || loaded.Revision > current.Revision))
                current = loaded;
        }
    }

    internal async Task<SettingsSnapshot> LoadAsync(StudioDb db)
    {
        // The revision is read first: if a save lands in between, the next poll loads again.
        var revision = await LatestRevisionAsync(db);
        var stored = new Dictionary<string, string>();
        foreach (var row in await db.Settings.AsNoTracking().ToListAsync())
        {
            if (
                index.Find(row.Key) is var (setting, _)
                && setting.Normalize(FromStored(setting, row.Value)).Value is { } text
            )
            {
                stored[setting.Key] = text;
            }
        }
        return new(index, revision, stored, pinned);
    }

    internal static string SecretPurpose(string key) => $"setting:{key}";

    internal string ToStored(Setting setting, string text) =>
        setting.IsSecret ? secrets.Seal(SecretPurpose(setting.Key), text) : text;

    internal string FromStored(Setting setting, string stored) =>
        setting.IsSecret ? secrets.Open(SecretPurpose(setting.Key), stored) : stored;

    private static async Task<long> LatestRevisionAsync(StudioDb db) =>
        await db.SettingRevisions.MaxAsync(revision => (long?)revision.Id) ?? 0;

    [LoggerMessage(LogLevel.Warning, "{Warning}")]
    private partial void LogWarning(string warning);
}
