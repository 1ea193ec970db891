using System.Text.Json.Nodes;
using Studio.Auth.Sessions;
using Studio.Auth.Settings;
using Studio.Auth.SignIn;

namespace Studio.Auth.Accounts;

/// <summary>What users may change about themselves without proving anything more.</summary>
[Service]
public sealed class OwnAccount(Store store, LiveSettings settings)
{
    /// <param name="metadata">Replaces the metadata, unless it is null.</param>
    /// <param name="fields">Merged into the name and the custom fields.</param>
    public async Task<Result<AccountView>> UpdateAsync(Caller caller, JsonObject? metadata, JsonObject fields)
    {
        if (metadata is not null && !settings.Get(FeatureSettings.MetadataEditable))
            return Failures.MetadataReadOnly;
        // Ignoring it, like other system fields, would let the caller believe that it changed.
        if (fields.ContainsKey("password"))
            return Failures.Invalid("password", "cannot be set here; use change-password or a password reset");

        return await store.WriteAsync<AccountView>(caller.Actor, async transaction =>
        {
            var account = await transaction.LockCallerAsync(caller);
            if (account.Failed)
                return account.Failure;

            var refused = await transaction.ChangeAccountAsync(account.Value, new() { Metadata = metadata, Fields = fields });
            return refused is null ? AccountView.Of(account.Value) : refused;
        });
    }

    public async Task<Result<Done>> DeleteAsync(Caller caller)
    {
        if (caller.LacksOwnSession() is { } denied)
            return denied;
        if (caller.IsAdmin)
            return Failures.RoleForbids;

        return await store.WriteAsync<Done>(caller.Actor, async transaction =>
        {
            var account = await transaction.LockCallerAsync(caller);
            if (account.Failed)
                return account.Failure;

            await transaction.DeleteAccountAsync(account.Value);
            return Done.Value;
        });
    }
}
