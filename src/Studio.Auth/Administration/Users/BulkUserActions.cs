using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;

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
    public async Task<Result<BulkOutcome>> ApplyAsync(
        Caller admin,
        string collection,
        BulkAction action,
        IReadOnlyCollection<string> ids
    )
    {
        if ((admin.Lacks(Permission.ManageUsers) ?? (await collections.FindAsync(collection)).Failure) is { } denied)
            return denied;
        if (ids.Count is 0 or > PageRequest.MaxSize)
            return Failures.Invalid("ids", $"must name from 1 to {PageRequest.MaxSize} users");

        var distinct = ids.Distinct().ToList();
        var refused = new List<BulkRefusal>();
        foreach (var id in distinct)
        {
            if (await ApplyToAsync(admin, collection, action, id) is { } failure)
                refused.Add(new(id, failure));
        }
        return new BulkOutcome(distinct.Count - refused.Count, refused);
    }

    private async Task<Failure?> ApplyToAsync(Caller admin, string collection, BulkAction action, string id) =>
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
            _ => throw new ArgumentOutOfRangeException(nameof(action)),
        };
}
