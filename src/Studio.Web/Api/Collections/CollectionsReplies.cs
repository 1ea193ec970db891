using System.Text.Json;
using System.Text.Json.Serialization;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.SignIn.Gate;

namespace Studio.Web.Api.Collections;

/// <summary>
/// An account with its custom fields flat beside the system ones. Times in this API are Unix seconds.
/// </summary>
internal class RecordReply(AccountView account)
{
    public string Id => account.Id;
    public string Email => account.Email;
    public string? Name => account.Name;
    public bool Verified => account.Verified;
    public bool Anonymous => account.IsGuest;
    public IReadOnlyList<string> Roles => account.Roles;
    public long Created => account.CreatedAt.ToUnixSeconds();
    public long Updated => account.UpdatedAt.ToUnixSeconds();

    [JsonExtensionData]
    public Dictionary<string, JsonElement> CustomFields { get; } =
        StoredJson.Read<Dictionary<string, JsonElement>>(account.Fields);

    public static RecordReply Of(AccountView account) => new(account);
}

[JsonDerivedType(typeof(AuthReply))]
[JsonDerivedType(typeof(MfaRequiredReply))]
[JsonDerivedType(typeof(MfaSetupRequiredReply))]
internal abstract record LoginReply
{
    public static LoginReply Of(SignInOutcome outcome) =>
        outcome switch
        {
            SecondFactorRequired owed => MfaRequiredReply.Of(owed),
            EnrolmentRequired owed => MfaSetupRequiredReply.Of(owed),
            _ => AuthReply.Of((SignedIn)outcome),
        };
}

internal sealed record AuthReply(string Token, RecordReply Record) : LoginReply
{
    /// <summary>
    /// Set when this sign-in first proved the address, and what was attached to the account before has been dropped.
    /// </summary>
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool CredentialsReset { get; init; }

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Message => CredentialsReset ? SignedIn.CredentialsDroppedNotice : null;

    public static AuthReply Of(SignedIn signedIn) =>
        new(signedIn.AccessToken.Value, new(signedIn.Account)) { CredentialsReset = signedIn.CredentialsDropped };
}

internal sealed record MfaRequiredReply(bool MfaRequired, string MfaToken, IReadOnlyList<string> Methods) : LoginReply
{
    public static MfaRequiredReply Of(SecondFactorRequired owed) => new(true, owed.Challenge, owed.Methods);
}

/// <param name="SetupToken">A bearer token that opens only enrolment. Afterwards the user signs in again.</param>
internal sealed record MfaSetupRequiredReply(
    bool TwoFactorSetupRequired,
    string SetupToken,
    IReadOnlyList<FactorKind> AllowedMethods
) : LoginReply
{
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    public bool CredentialsReset { get; init; }

    public static MfaSetupRequiredReply Of(EnrolmentRequired owed) =>
        new(true, owed.Token, owed.Methods) { CredentialsReset = owed.CredentialsDropped };
}

/// <summary>The token's claims, with the account's current address and roles.</summary>
internal sealed record IdentityReply(
    string Id,
    string Email,
    string? Aud,
    long? Iat,
    long? Exp,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Collection = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] bool? Verified = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] IReadOnlyList<string>? Roles = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] bool? Anonymous = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? ImpersonatedBy = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] AdminRole? Role = null
)
{
    public static IdentityReply Of(Caller caller)
    {
        var account = caller.Account;
        var token = caller.Token;
        var identity = new IdentityReply(
            account.Id,
            account.Email,
            token?.Audience,
            token?.IssuedAt,
            token?.ExpiresAt,
            Role: account.AdminRole
        );
        if (caller.IsAdmin)
            return identity;

        return identity with
        {
            Collection = account.Collection,
            Verified = account.Verified,
            Roles = account.Roles,
            Anonymous = account.IsGuest ? true : null,
            ImpersonatedBy = caller.Session?.ImpersonatedBy,
        };
    }
}
