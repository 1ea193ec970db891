using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.SettingsEditing;

/// <summary>Adds a revision when the server starts with other pinned values than the time before.</summary>
[Service]
public sealed class PinnedSettingsHistory(Store store, LiveSettings settings, MasterKey masterKey, SettingIndex index)
{
    internal const string Fact = "pinned_settings";

    internal Task NoteAsync() =>
        store.WriteAsync(async transaction =>
        {
            // A secret that is kept in the environment stays out of the database. Its fingerprint is enough to see a
            // change.
            var snapshot = settings.Current;
            var now = snapshot
                .Settings.Where(setting => snapshot.PinOf(setting) is not null)
                .ToDictionary(
                    setting => setting.Key,
                    setting =>
                        setting.IsSecret
                            ? masterKey.Fingerprint(Fact, snapshot.TextOf(setting))
                            : snapshot.TextOf(setting)
                );

            await transaction.Db.LockAsync(SettingsEditor.LockName);
            var fact = await transaction.Db.InstallationFacts.FindAsync(Fact)
                ?? transaction.Db.Add(new InstallationFact { Name = Fact, Value = StoredJson.Write(now) }).Entity;
            var before = StoredJson.Read<Dictionary<string, string>>(fact.Value);
            // A secret's fingerprint also changes with the master key.
            var sameSecrets = snapshot
                .Settings.Where(setting => setting.IsSecret && now.ContainsKey(setting.Key))
                .Where(setting =>
                    masterKey.Matches(before.GetValueOrDefault(setting.Key), Fact, snapshot.TextOf(setting))
                )
                .Select(setting => setting.Key)
                .ToHashSet();
            var changes = before
                .Keys.Union(now.Keys)
                .Where(key => before.GetValueOrDefault(key) != now.GetValueOrDefault(key) && !sameSecrets.Contains(key))
                .Order(StringComparer.Ordinal)
                .ToDictionary(key => key, key => new StoredChange(Shown(key, before), Shown(key, now)));
            fact.Value = StoredJson.Write(now);
            if (changes.Count == 0)
                return;

            var audited = new ChangeList();
            foreach (var (key, change) in changes)
                audited.Add(key, change.Before, change.After);
            transaction.AddRevision(new(SettingSource.Environment), changes);
            transaction.Audit(SettingsAuditActions.PinnedSettingsChanged, changes: audited);
        });

    private string? Shown(string key, Dictionary<string, string> pins)
    {
        if (!pins.TryGetValue(key, out var text))
            return null;
        return index.Find(key) is ({ IsSecret: false }, _) ? text : Setting.Mask;
    }
}
