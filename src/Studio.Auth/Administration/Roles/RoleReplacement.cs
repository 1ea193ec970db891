using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Roles;
using Studio.Auth.Administration.SettingsEditing;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.Roles;

/// <summary>What to set on a role. Null leaves a value as it is.</summary>
/// <param name="Merge">If another role has the new name, the members join it. Without this, that is refused.</param>
public sealed record RoleChange(string? Name = null, string? Description = null, bool Merge = false);

/// <summary>
/// Renames and deletes roles, on every member, in the settings and in applications. A small role takes one transaction.
/// A large one takes many, so that sign-ins get their turn; it stays listed until the last, so a change that was cut off
/// can be repeated.
/// </summary>
[Service]
public sealed class RoleReplacement(Store store, LiveSettings settings, SettingsEditor editor, RoleEditor roles)
{
    private const int BatchSize = 1000;

    // Each search for members passes over those already done, so one search feeds many batches.
    private const int MembersPerSearch = 100 * BatchSize;

    public async Task<Result<RoleView>> UpdateAsync(Caller admin, string name, RoleChange change)
    {
        if (change.Name?.Trim() is not { } newName || newName == name)
            return await roles.DescribeAsync(admin, name, change.Description);
        if ((admin.Lacks(Permission.Configure) ?? RoleNames.Refuse(newName, change.Description)) is { } refused)
            return refused;

        var renamed = await ReplaceAsync(new(admin, name, change with { Name = newName }));
        return renamed.Failed ? renamed.Failure : await store.ReadAsync(db => RoleView.OfAsync(db, renamed.Value));
    }

    public async Task<Result<Done>> DeleteAsync(Caller admin, string name) =>
        admin.Lacks(Permission.Configure) ?? await ReplaceAsync(new(admin, name, new())).Map(_ => Done.Value);

    /// <returns>The role that the members have now, or the deleted one.</returns>
    private async Task<Result<UserRole>> ReplaceAsync(Job job)
    {
        while (await store.ReadAsync(db => db.MemberIdsAsync(job.Name, MembersPerSearch)) is { Count: > BatchSize } ids)
        {
            foreach (var batch in ids.Chunk(BatchSize))
            {
                var moved = await editor.WriteAsAsync(job.Admin, transaction => MoveAsync(transaction, job, batch));
                if (moved.Failed)
                    return moved;
            }
        }
        return await editor.WriteAsAsync(job.Admin, transaction => MoveAsync(transaction, job, batch: null));
    }

    /// <param name="batch">Null moves everyone who is left, and takes the role off the list.</param>
    private async Task<Result<UserRole>> MoveAsync(Transaction transaction, Job job, string[]? batch)
    {
        var db = transaction.Db;
        await db.LockAsync(SettingsEditor.LockName);
        if (await transaction.LockRoleAsync(job.Name) is not { } role)
            return RoleFailures.RoleNotFound;
        var requirement = new RoleRequirement(await settings.LoadAsync(db), job.Name, job.NewName);
        if (requirement.Refusal is { } pinned)
            return pinned;
        var successor = await SuccessorAsync(transaction, job, role);
        if (successor.Failed)
            return successor;

        IReadOnlyList<string> ids = batch ?? [.. await db.MemberIdsAsync(job.Name, int.MaxValue)];
        job.Moved += await transaction.ReplaceRoleAsync(ids, job.Name, job.NewName);
        if (job.NewName is not null)
            await transaction.RenameInApplicationsAsync(job.Name, job.NewName, isDone: batch is null);

        // After the members: the setting ends the grace period of everyone whom it does not cover.
        var origin = new SettingsOrigin(job.Admin.CameByCookie ? SettingSource.Studio : SettingSource.Api);
        var saved = await editor.ApplyAsync(
            transaction,
            batch is null ? requirement.Afterwards : requirement.Meanwhile,
            origin
        );
        if (saved.Failed)
            return saved.Failure;

        if (batch is null)
            Finish(transaction, job, role, successor.Value);
        return successor;
    }

    private static async Task<Result<UserRole>> SuccessorAsync(Transaction transaction, Job job, UserRole role)
    {
        if (job.NewName is null)
            return role;
        if (await transaction.Db.Roles.FindAsync(job.NewName) is { } existing)
            return job.Change.Merge || job.MadeSuccessor ? existing : RoleFailures.RoleExists;

        var successor = new UserRole { Name = job.NewName, Description = role.Description };
        transaction.Db.Add(successor);
        // Now, because saving the setting would list it too.
        await transaction.Db.SaveChangesAsync();
        job.MadeSuccessor = true;
        return successor;
    }

    private static void Finish(Transaction transaction, Job job, UserRole role, UserRole successor)
    {
        transaction.Db.Remove(role);
        if (job.NewName is null)
        {
            transaction.Audit(
                RoleAuditActions.RoleDeleted,
                details: new
                {
                    Role = role.Name,
                    role.Description,
                    Members = job.Moved,
                }
            );
            return;
        }

        var changes = new ChangeList();
        changes.Add("name", role.Name, successor.Name);
        var details = new
        {
            Role = successor.Name,
            Members = job.Moved,
            Merged = !job.MadeSuccessor,
        };
        transaction.Audit(RoleAuditActions.RoleRenamed, details: details, changes: changes);
        transaction.DescribeRole(successor, job.Change.Description);
    }

    private sealed record Job(Caller Admin, string Name, RoleChange Change)
    {
        /// <summary>Null for a deletion.</summary>
        public string? NewName => Change.Name;

        public int Moved { get; set; }
        public bool MadeSuccessor { get; set; }
    }
}
