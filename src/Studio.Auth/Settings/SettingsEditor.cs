using Studio.Auth.Admins;
using Studio.Auth.Audit;
using Studio.Auth.Sessions;

namespace Studio.Auth.Settings;

public sealed record SavedSettings(SettingsView Settings, IReadOnlyList<string> Warnings);

/// <summary>A setting's stored value on both sides of a revision. Null is the default.</summary>
internal sealed record StoredChange(string? Before, string? After);

[Service]
public sealed class SettingsEditor(Store store, LiveSettings settings)
{
    public async Task<Result<SettingsView>> ReadAsync(Caller admin)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        await settings.RefreshAsync();
        return new SettingsView(settings.Current);
    }

    /// <summary>Applies all of the changes or none.</summary>
    /// <param name="values">By key or alias. Null asks for the default.</param>
    /// <param name="seenRevision">The revision that the admin was looking at, if later edits by others should be a conflict.</param>
    public async Task<Result<SavedSettings>> SaveAsync(Caller admin, IReadOnlyDictionary<string, string?> values, long? seenRevision = null)
    {
        if (admin.Lacks(Permission.Configure) is { } denied)
            return denied;

        var saved = await store.WriteAsync<List<string>>(admin.Actor, async transaction =>
        {
            await transaction.Db.LockAsync("settings");
            var before = await settings.LoadAsync(transaction.Db);
            var changeSet = new SettingsChangeSet(before, values);
            if (changeSet.Problems.Count > 0)
                return Failures.Invalid(changeSet.Problems);
            if (seenRevision is { } seen && await ChangedSinceAsync(transaction, seen, changeSet.Changes.Keys) is { } conflict)
                return conflict;

            if (changeSet.Changes.GetValueOrDefault(AdminSettings.RequireSecondFactor) == "true"
                && !await transaction.Db.SecondFactors.AnyAsync(factor => factor.AccountId == admin.Account.Id))
            {
                return Failures.Invalid(AdminSettings.RequireSecondFactor.Key, "can only be turned on by an admin who has a second factor");
            }
            if (changeSet.Changes.Count > 0)
                await WriteAsync(transaction, before, changeSet.Changes);
            return changeSet.Warnings;
        });

        await settings.RefreshAsync();
        return saved.Map(warnings => new SavedSettings(new SettingsView(settings.Current), warnings));
    }

    private static async Task<Failure?> ChangedSinceAsync(Transaction transaction, long seen, IEnumerable<Setting> changing)
    {
        foreach (var revision in await transaction.Db.SettingRevisions.Where(revision => revision.Id > seen).ToListAsync())
        {
            var changed = StoredJson.Read<Dictionary<string, StoredChange>>(revision.Changes);
            if (changing.FirstOrDefault(setting => changed.ContainsKey(setting.Key)) is { } setting)
                return Failures.SettingsConflict.About(setting.Key, $"was changed by {revision.ActorEmail ?? "someone else"} after you loaded it");
        }
        return null;
    }

    private async Task WriteAsync(Transaction transaction, SettingsSnapshot before, Dictionary<Setting, string> changes)
    {
        var history = new Dictionary<string, StoredChange>();
        var audited = new ChangeList();
        foreach (var (setting, text) in changes)
        {
            // A default is stored as no row, so that a later release can improve it.
            var row = await transaction.Db.Settings.FindAsync(setting.Key);
            var stored = text == setting.DefaultText ? null : settings.ToStored(setting, text);
            history[setting.Key] = new(row?.Value, stored);
            audited.Add(setting.Key, SettingsView.Shown(setting, before.TextOf(setting)), SettingsView.Shown(setting, text));

            if (row is null && stored is not null)
                transaction.Db.Add(new StoredSetting { Key = setting.Key, Value = stored });
            else if (row is not null && stored is not null)
                row.Value = stored;
            else if (row is not null)
                transaction.Db.Remove(row);
        }

        transaction.Db.Add(new SettingRevision
        {
            At = transaction.Now,
            Source = SettingSource.Api,
            ActorId = transaction.Actor.Id,
            ActorEmail = transaction.Actor.Email,
            Changes = StoredJson.Write(history),
        });
        transaction.Audit(AuditActions.SettingsChanged, changes: audited);
    }
}
