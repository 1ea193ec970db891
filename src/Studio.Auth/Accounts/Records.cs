using System.Text.Json.Nodes;
using Studio.Auth.Collections;
using Studio.Auth.Sessions;
using Studio.Auth.Users;

namespace Studio.Auth.Accounts;

/// <summary>An account addressed by collection and id, for its owner or an admin.</summary>
[Service]
public sealed class Records(CollectionCatalogue collections, OwnAccount ownAccount, UserDirectory directory, UserManagement management)
{
    public async Task<Result<AccountView>> GetAsync(Caller caller, string collection, string id)
    {
        if (await RefuseAsync(caller, collection, id) is { } refused)
            return refused;

        return caller.IsAdmin ? (await directory.GetAsync(caller, collection, id)).Map(user => user.Account) : caller.Account;
    }

    public async Task<Result<AccountView>> UpdateAsync(Caller caller, string collection, string id, string? email, JsonObject fields)
    {
        if (await RefuseAsync(caller, collection, id) is { } refused)
            return refused;

        if (caller.IsAdmin)
        {
            var updated = await management.UpdateAsync(caller, collection, id, new(new() { Email = email, Fields = fields }));
            return updated.Map(user => user.Account);
        }

        if (email is not null && EmailAddress.Parse(email).Value?.Display != caller.Account.Email)
            return Failures.Invalid("email", "can be changed only by an admin");
        return await ownAccount.UpdateAsync(caller, metadata: null, fields);
    }

    private async Task<Failure?> RefuseAsync(Caller caller, string collection, string id)
    {
        if ((await collections.FindAuthAsync(collection)).Failure is { } unusable)
            return unusable;
        if (caller.IsAdmin)
            return null;
        // The same reply whether or not the other id exists.
        return !caller.IsUserOf(collection) ? Failures.InvalidToken : caller.Account.Id != id ? Failures.NotYourAccount : null;
    }
}
