using Studio.Auth.Accounts.Callers;
using Studio.Auth.Platform.Settings;
using Studio.Data;

namespace Studio.Auth.Administration.SettingsEditing;

/// <summary>
/// Secrets are masked. A side is null only in a change of the environment, where it means "not pinned".
/// </summary>
public sealed record SettingChange(Setting Setting, string? Before, string? After);

public sealed record RevisionView(
    long Id,
    DateTime At,
    SettingSource Source,
    string? ActorEmail,
    long? UndoesId,
    IReadOnlyList<SettingChange> Changes
)
{
    public bool CanRollBack => Source is not SettingSource.Environment;
}

/// <summary>Every change of the settings, and undoing one.</summary>
[Service]
public sealed class SettingsHistory(Store store, LiveSettings settings, SettingsEditor editor, SettingIndex index)
{
    /// <returns>Newest first.</returns>
    public async Task<Result<Page<RevisionView>>> ListAsync(Caller admin, PageRequest page) =>
        admin.Lacks(Permission.View)
        ?? (Result<Page<RevisionView>>)
            (await store.ReadAsync(db => db.SettingRevisions.OrderByDescending(row => row.Id).ToPageAsync(page))).Map(
                Describe
            );

    public async Task<Result<SettingsPreview>> PreviewRollbackAsync(Caller admin, long id)
    {
        var values = admin.Lacks(Permission.Configure) ?? await store.ReadAsync(db => ValuesBeforeAsync(db, id));
        return values.Failed ? values.Failure : await editor.PreviewAsync(admin, values.Value);
    }

    /// <summary>
    /// Gives the settings that a revision changed the values they had before it, as a new revision. Others stay as they
    /// are.
    /// </summary>
    /// <param name="seenRevision">
    /// The newest revision that the admin knows of, if later edits by others should be a conflict.
    /// </param>
    public Task<Result<SavedSettings>> RollBackAsync(Caller admin, long id, long? seenRevision = null) =>
        editor.SaveAsync(admin, async transaction =>
        {
            await transaction.Db.LockAsync(SettingsEditor.LockName);
            var values = await ValuesBeforeAsync(transaction.Db, id);
            return values.Failed
                ? values.Failure
                : await editor.ApplyAsync(transaction, values.Value, new(SettingSource.Rollback, seenRevision, id));
        });

    /// <summary>
    /// The later revisions that a rollback would overwrite, oldest first, each with only the settings in question.
    /// </summary>
    public async Task<Result<List<RevisionView>>> ChangedAgainAsync(Caller admin, long id)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;
        if (
            await store.ReadAsync(db =>
                db.SettingRevisions.Where(row => row.Id >= id).OrderBy(row => row.Id).ToListAsync()
            )
                is not [var undone, .. var later]
            || undone.Id != id
        )
        {
            return SettingsFailures.RevisionNotFound;
        }

        var restored = KnownChanges(undone);
        return later
            .Select(Describe)
            .Select(revision =>
                revision with
                {
                    Changes = [.. revision.Changes.Where(change => restored.ContainsKey(change.Setting))],
                }
            )
            .Where(revision => revision.Changes.Count > 0)
            .ToList();
    }

    private RevisionView Describe(SettingRevision row)
    {
        string? Shown(Setting setting, string? stored)
        {
            if (stored is not null)
                return SettingsView.Shown(setting, stored);
            if (row.Source is SettingSource.Environment)
                return null;
            return setting.DefaultText;
        }
        var changes = KnownChanges(row)
            .Select(entry => new SettingChange(
                entry.Key,
                Shown(entry.Key, entry.Value.Before),
                Shown(entry.Key, entry.Value.After)
            ));
        return new(row.Id, row.At, row.Source, row.ActorEmail, row.UndoesId, [.. changes]);
    }

    private Dictionary<Setting, StoredChange> KnownChanges(SettingRevision row)
    {
        var known = new Dictionary<Setting, StoredChange>();
        foreach (var (key, change) in row.ReadChanges())
        {
            if (index.Find(key) is var (setting, _))
                known[setting] = change;
        }
        return known;
    }

    private async Task<Result<Dictionary<string, string?>>> ValuesBeforeAsync(StudioDb db, long id)
    {
        var rows = await db
            .SettingRevisions.AsNoTracking()
            .Where(row => row.Id >= id)
            .OrderBy(row => row.Id)
            .ToListAsync();
        if (rows is not [var undone, ..] || undone.Id != id)
            return SettingsFailures.RevisionNotFound;
        if (undone.Source is SettingSource.Environment)
            return SettingsFailures.RevisionFromEnvironment;

        var current = await settings.LoadAsync(db);
        var since = rows.SelectMany(row =>
                KnownChanges(row).Select(entry => (Setting: entry.Key, row.Source, entry.Value.Before))
            )
            .ToLookup(change => change.Setting);
        bool IsAsItWas(Setting setting) =>
            since[setting].All(change => change.Source is not SettingSource.Environment)
            && since[setting].Take(1).All(first => Read(setting, first.Before) == current.TextOf(setting));
        var restored = KnownChanges(undone)
            .ToDictionary(entry => entry.Key, entry => Read(entry.Key, entry.Value.Before));

        // Otherwise an admin could point the server at their own host, and roll an old secret back to receive it there.
        foreach (var secret in restored.Keys.Where(setting => restored[setting].Length > 0))
        {
            var moved = secret.SentTo.FirstOrDefault(destination =>
                !restored.ContainsKey(destination) && !IsAsItWas(destination)
            );
            if (moved is not null)
            {
                return Failures.Invalid(secret.Key, $"cannot be restored, because {moved.Key} has changed since");
            }
        }

        // A secret that went to the old destination at the time may go there again.
        foreach (
            var secret in current
                .Settings.Where(setting =>
                    setting.SentTo.Any(restored.ContainsKey) && current.PinOf(setting) is null && IsAsItWas(setting)
                )
                .ToList()
        )
        {
            restored.TryAdd(secret, current.TextOf(secret));
        }
        return restored.ToDictionary(entry => entry.Key.Key, string? (entry) => entry.Value);
    }

    private string Read(Setting setting, string? stored) =>
        stored is null ? setting.DefaultText : settings.FromStored(setting, stored);
}
