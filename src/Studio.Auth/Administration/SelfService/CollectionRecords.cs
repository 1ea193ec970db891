using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Administration.Users;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.SecondFactors;

namespace Studio.Auth.Administration.SelfService;

/// <param name="Password">The current one, as proof for a new address. It is never set this way.</param>
public sealed record RecordEdit(string? Email, JsonObject Fields, string? Password);

/// <param name="PendingEmail">An address that takes effect once it is confirmed.</param>
public sealed record UpdatedRecord(AccountView Account, string? PendingEmail = null);

/// <summary>An account addressed by collection and id, for its owner or an admin.</summary>
[Service]
public sealed class CollectionRecords(
    CollectionCatalogue collections,
    OwnAccount ownAccount,
    EmailChange emailChange,
    UserDirectory directory,
    UserManagement management
)
{
    public async Task<Result<AccountView>> GetAsync(Caller caller, string collection, string id)
    {
        if (await RefuseAsync(caller, collection, id) is { } refused)
            return refused;

        return caller.IsAdmin
            ? await directory.GetAsync(caller, collection, id).Map(user => user.Account)
            : caller.Account;
    }

    public async Task<Result<UpdatedRecord>> UpdateAsync(Caller caller, string collection, string id, RecordEdit edit)
    {
        if (await RefuseAsync(caller, collection, id) is { } refused)
            return refused;

        if (!caller.IsAdmin && edit.Email is { } email && OwnAccount.IsOtherAddress(caller, email))
        {
            return await emailChange
                .RequestAsync(
                    caller,
                    new(email, edit.Password, FactorAnswer.None),
                    Audience.Collections,
                    alongside: new() { Fields = edit.Fields }
                )
                .Map(account => new UpdatedRecord(account, EmailAddress.Parse(email).Value?.Display));
        }

        if (edit.Password is not null)
            return OwnAccount.PasswordNotSetHere;

        return caller.IsAdmin
            ? await management
                .UpdateAsync(caller, collection, id, new(new() { Email = edit.Email, Fields = edit.Fields }))
                .Map(user => new UpdatedRecord(user.Account))
            : await ownAccount
                .UpdateAsync(caller, metadata: null, edit.Fields)
                .Map(account => new UpdatedRecord(account));
    }

    private async Task<Failure?> RefuseAsync(Caller caller, string collection, string id)
    {
        if (await collections.RefuseUnlessAuthAsync(collection) is { } unusable)
            return unusable;
        if (caller.IsAdmin)
            return null;
        // The same reply whether or not the other id exists.
        if (!caller.IsUserOf(collection))
            return TokenFailures.InvalidToken;
        if (caller.Account.Id != id)
            return SelfServiceFailures.NotYourAccount;
        return null;
    }
}
