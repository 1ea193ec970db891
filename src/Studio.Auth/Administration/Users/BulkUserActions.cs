using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Roles;

namespace Studio.Auth.Administration.Users;

public enum BulkAction
{
    Verify,
    Unlock,
    SendVerification,
    SendReset,
    SignOut,
    Enable,
    Disable,
    Delete,
    AddRoles,
    RemoveRoles,
}

public sealed record BulkRefusal(string Id, Failure Failure);

public sealed record BulkOutcome(int Succeeded, IReadOnlyList<BulkRefusal> Refused);

/// <summary>
/// Each user is a transaction of their own, with the usual rules and audit events, so one refusal stops nothing else.
/// </summary>
[Service]
public sealed class BulkUserActions(
    CollectionCatalogue collections,
    UserManagement users,
    UserSupport support,
    VerificationEmails verification
)
{
    /// <param name="roles">For the actions that add and remove roles. A user's other roles stay.</param>
    public async Task<Result<BulkOutcome>> ApplyAsync(
        Caller admin,
        string collection,
        BulkAction action,
        IReadOnlyCollection<string> ids,
        IReadOnlyList<string> roles
    )
    {
        if ((admin.Lacks(Permission.ManageUsers) ?? (await collections.FindAsync(collection)).Failure) is { } denied)
            return denied;
        if (ids.Count is 0 or > PageRequest.MaxSize)
            return Failures.Invalid("ids", $"must name from 1 to {PageRequest.MaxSize} users");
        if (action is BulkAction.AddRoles or BulkAction.RemoveRoles && RolesProblem(roles) is { } problem)
            return Failures.Invalid("roles", problem);

        var distinct = ids.Distinct().ToList();
        var refused = new List<BulkRefusal>();
        foreach (var id in distinct)
        {
            if (await ApplyToAsync(admin, collection, action, id, roles) is { } failure)
                refused.Add(new(id, failure));
        }
        return new BulkOutcome(distinct.Count - refused.Count, refused);
    }

    private static string? RolesProblem(IReadOnlyList<string> roles) =>
        roles.Count == 0 ? "must name at least one role" : AccountLimits.RolesProblem(roles);

    private async Task<Failure?> ApplyToAsync(
        Caller admin,
        string collection,
        BulkAction action,
        string id,
        IReadOnlyList<string> roles
    ) =>
        action switch
        {
            BulkAction.Verify => (
                await users.UpdateAsync(admin, collection, id, new(new() { Verified = true }))
            ).Failure,
            BulkAction.Unlock => (await users.UnlockAsync(admin, collection, id)).Failure,
            BulkAction.SendVerification => (await verification.SendAsync(admin, collection, id)).Failure,
            BulkAction.SendReset => (await support.SendPasswordLinkAsync(admin, collection, id)).Failure,
            BulkAction.SignOut => (await users.SignOutEverywhereAsync(admin, collection, id)).Failure,
            BulkAction.Enable => (
                await users.UpdateAsync(admin, collection, id, new(new() { Disabled = false }))
            ).Failure,
            BulkAction.Disable => (
                await users.UpdateAsync(admin, collection, id, new(new() { Disabled = true }))
            ).Failure,
            BulkAction.Delete => (await users.DeleteAsync(admin, collection, id)).Failure,
            BulkAction.AddRoles => await ChangeRolesAsync(admin, collection, id, new(roles, Removed: [])),
            BulkAction.RemoveRoles => await ChangeRolesAsync(admin, collection, id, new(Added: [], roles)),
            _ => throw new ArgumentOutOfRangeException(nameof(action)),
        };

    private async Task<Failure?> ChangeRolesAsync(Caller admin, string collection, string id, NameChanges roles) =>
        (await users.UpdateAsync(admin, collection, id, new(new() { RoleChanges = roles }))).Failure;
}
