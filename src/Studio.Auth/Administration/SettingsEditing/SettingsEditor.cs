using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Data;

namespace Studio.Auth.Administration.SettingsEditing;

public sealed record SavedSettings(SettingsView Settings, IReadOnlyList<string> Warnings);

/// <summary>What a save would do.</summary>
public sealed record SettingsPreview(
    SettingsView Settings,
    IReadOnlyList<string> Warnings,
    IReadOnlyList<Stranded> Stranded
);

[Service]
public sealed class SettingsEditor(Store store, LiveSettings settings, SettingsImpact impact, SessionActivity activity)
{
    internal const string LockName = "settings";

    public async Task<Result<SettingsView>> ReadAsync(Caller admin)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;
        await settings.RefreshAsync();
        return new SettingsView(settings.Current);
    }

    /// <summary>Applies all of the changes or none.</summary>
    /// <param name="values">By key or alias. Null asks for the default.</param>
    /// <param name="seenRevision">
    /// The revision that the admin was looking at, if later edits by others should be a conflict.
    /// </param>
    public Task<Result<SavedSettings>> SaveAsync(
        Caller admin,
        IReadOnlyDictionary<string, string?> values,
        long? seenRevision = null
    ) =>
        SaveAsync(admin, transaction =>
            ApplyAsync(
                transaction,
                values,
                new(admin.CameByCookie ? SettingSource.Studio : SettingSource.Api, seenRevision)
            )
        );

    /// <summary>Checks the changes as a save would, and counts whom they would keep out. It saves nothing.</summary>
    public async Task<Result<SettingsPreview>> PreviewAsync(
        Caller admin,
        IReadOnlyDictionary<string, string?> values
    ) =>
        admin.Lacks(Permission.Configure)
        ?? await store.ReadAsync<Result<SettingsPreview>>(async db =>
        {
            var before = await settings.LoadAsync(db);
            var changeSet = new SettingsChangeSet(before, values);
            if (await RefuseAsync(db, changeSet, admin.Actor) is { } refused)
                return refused;
            var after = before.With(changeSet.Changes);
            return new SettingsPreview(new(after), changeSet.Warnings, await impact.CountAsync(db, before, after));
        });

    /// <summary>
    /// The save itself, in the caller's transaction and under its actor. It checks no permission, so a command can use
    /// it. Each node, this one too, picks the change up at its next poll or <see cref="LiveSettings.RefreshAsync"/>.
    /// </summary>
    internal async Task<Result<SettingsChangeSet>> ApplyAsync(
        Transaction transaction,
        IReadOnlyDictionary<string, string?> values,
        SettingsOrigin origin
    )
    {
        await transaction.Db.LockAsync(LockName);
        var before = await settings.LoadAsync(transaction.Db);
        var changeSet = new SettingsChangeSet(before, values);
        if (await RefuseAsync(transaction.Db, changeSet, transaction.Actor) is { } refused)
            return refused;
        if (
            origin.SeenRevision is { } seen
            && await ChangedSinceAsync(transaction, seen, changeSet.Changes.Keys) is { } conflict
        )
        {
            return conflict;
        }
        if (changeSet.Changes.Count > 0)
            await WriteAsync(transaction, before, changeSet.Changes, origin);
        return changeSet;
    }

    internal async Task<Result<SavedSettings>> SaveAsync(
        Caller admin,
        Func<Transaction, Task<Result<SettingsChangeSet>>> apply
    )
    {
        if (admin.Lacks(Permission.Configure) is { } denied)
            return denied;
        return await WriteAsAsync(admin, apply)
            .Map(changeSet => new SavedSettings(new SettingsView(settings.Current), changeSet.Warnings));
    }

    /// <summary>A write that may change settings. They are in force on this node when it returns.</summary>
    internal async Task<Result<T>> WriteAsAsync<T>(Caller admin, Func<Transaction, Task<Result<T>>> work)
        where T : notnull
    {
        // A new idle limit must not end the very session that sets it.
        await activity.RunAsync(CancellationToken.None);
        var written = await store.WriteAsync<T>(admin.Actor, async transaction =>
        {
            var unproved = FreshProof.RefuseUnderSetting(settings.Current, admin, transaction.Now);
            var result = await work(transaction);
            if (unproved is null || result.Failed)
                return result;

            // Or a stolen token could turn off the very rule that holds it back.
            await transaction.Db.SaveChangesAsync();
            return (await settings.LoadAsync(transaction.Db)).Get(ProofSettings.RequireFreshProof) ? result : unproved;
        });
        await settings.RefreshAsync();
        return written;
    }

    private static async Task<Failure?> RefuseAsync(StudioDb db, SettingsChangeSet changeSet, Actor actor)
    {
        if (changeSet.Problems.Count > 0)
            return Failures.Invalid(changeSet.Problems);
        // A configuration file may go on to create the collections that it names.
        if (
            actor.Type is ActorType.Admin
            && await RequiredFactorSettings.RefuseUnknownCollectionAsync(db, changeSet.Changes) is { } unknown
        )
        {
            return unknown;
        }

        var bindsThemselves =
            actor.Type is ActorType.Admin
            && changeSet.Changes.GetValueOrDefault(AdminFactorSettings.RequireSecondFactor) == "true";
        return bindsThemselves && !await db.SecondFactors.AnyAsync(factor => factor.AccountId == actor.Id)
            ? Failures.Invalid(
                AdminFactorSettings.RequireSecondFactor.Key,
                "can only be turned on by an admin who has a second factor"
            )
            : null;
    }

    private static async Task<Failure?> ChangedSinceAsync(
        Transaction transaction,
        long seen,
        IEnumerable<Setting> changing
    )
    {
        foreach (
            var revision in await transaction.Db.SettingRevisions.Where(revision => revision.Id > seen).ToListAsync()
        )
        {
            var changed = revision.ReadChanges();
            if (changing.FirstOrDefault(setting => changed.ContainsKey(setting.Key)) is { } setting)
            {
                return SettingsFailures.SettingsConflict.About(
                    setting.Key,
                    $"was changed by {revision.ActorEmail ?? "someone else"} after you loaded it"
                );
            }
        }
        return null;
    }

    private async Task WriteAsync(
        Transaction transaction,
        SettingsSnapshot before,
        Dictionary<Setting, string> changes,
        SettingsOrigin origin
    )
    {
        var history = new Dictionary<string, StoredChange>();
        var audited = new ChangeList();
        foreach (var (setting, text) in changes)
        {
            // A default is stored as no row, so that a later release can improve it.
            var row = await transaction.Db.Settings.FindAsync(setting.Key);
            var stored = text == setting.DefaultText ? null : settings.ToStored(setting, text);
            history[setting.Key] = new(row?.Value, stored);
            audited.Add(
                setting.Key,
                SettingsView.Shown(setting, before.TextOf(setting)),
                SettingsView.Shown(setting, text)
            );

            if (row is null && stored is not null)
                transaction.Db.Add(new StoredSetting { Key = setting.Key, Value = stored });
            else if (row is not null && stored is not null)
                row.Value = stored;
            else if (row is not null)
                transaction.Db.Remove(row);
        }

        transaction.AddRevision(origin, history);
        transaction.Audit(
            SettingsAuditActions.SettingsChanged,
            details: new { origin.Source, Undoes = origin.UndoesId },
            changes: audited
        );

        var after = before.With(changes);
        await transaction.ExpireOverageSessionsAsync(before, after);
        await transaction.ExpireIdleSessionsAsync(before, after);
        if (!FactorScope.Of(after).IsSameAs(FactorScope.Of(before)))
            await transaction.UpdateGracePeriodsAsync(after);
    }
}
