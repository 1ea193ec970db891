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

        return await store.WriteAsync<AccountView>(caller, async (transaction, account) =>
            await transaction.ChangeAccountAsync(account, new() { Metadata = metadata, Fields = fields }) is { } refused ? refused : AccountView.Of(account));
    }

    public async Task<Result<Done>> DeleteAsync(Caller caller)
    {
        if ((caller.LacksOwnSession() ?? (caller.IsZeroKnowledge ? caller.LacksStepUp() : null)) is { } denied)
            return denied;
        if (caller.IsAdmin)
            return Failures.RoleForbids;

        return await store.WriteAsync<Done>(caller, AccountWriter.DeleteAccountAsync);
    }
}
