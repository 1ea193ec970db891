using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Administration.Users;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.SelfService;

/// <summary>What users may change about themselves without proving anything more.</summary>
[Service]
public sealed class OwnAccount(Store store, LiveSettings settings, FreshProof freshProof)
{
    internal static readonly Failure PasswordNotSetHere = Failures.Invalid(
        "password",
        "cannot be set here; use change-password or a password reset"
    );

    /// <param name="metadata">Replaces the metadata, unless it is null.</param>
    /// <param name="fields">Merged into the name and the custom fields.</param>
    /// <param name="email">Refused, unless it is the present address.</param>
    /// <param name="password">
    /// Refused. Ignoring either, like other system fields, would let the caller believe that it changed.
    /// </param>
    public async Task<Result<AccountView>> UpdateAsync(
        Caller caller,
        JsonObject? metadata,
        JsonObject fields,
        string? email = null,
        string? password = null
    )
    {
        if (IsOtherAddress(caller, email))
            return Failures.Invalid("email", "cannot be set here; use change-email");
        if (password is not null)
            return PasswordNotSetHere;
        if (metadata is not null && !settings.Get(SelfServiceSettings.MetadataEditable))
            return SelfServiceFailures.MetadataReadOnly;

        return await store.WriteAsync<AccountView>(caller, async (transaction, account) =>
            await transaction.ChangeAccountAsync(account, new() { Metadata = metadata, Fields = fields }) is { } refused
                ? refused
                : AccountView.Of(account)
        );
    }

    public async Task<Result<Done>> DeleteAsync(Caller caller, OfferedProof proof)
    {
        if ((caller.LacksOwnSession() ?? (caller.IsZeroKnowledge ? caller.LacksStepUp() : null)) is { } denied)
            return denied;
        if (caller.IsAdmin)
            return CallerFailures.RoleForbids;

        return await freshProof.RefuseWhereRequiredAsync(caller, proof)
            ?? await store.WriteAsync<Done>(caller, AccountDeletion.DeleteAccountAsync);
    }

    internal static bool IsOtherAddress(Caller caller, string? email) =>
        email is not null
        && EmailAddress.Parse(email).Value?.Normalized != EmailAddress.Parse(caller.Account.Email).Value?.Normalized;
}
