using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.SignIn.HandOff;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Web.Api;

internal sealed record CredentialsRequest(string Email, string Password);

internal sealed record EmailRequest(string Email);

internal sealed record OptionalEmailRequest(string? Email = null);

internal sealed record TokenRequest(string Token);

internal sealed record CodeRequest(string Code);

internal sealed record ResetPasswordRequest(string Token, string Password);

/// <param name="CurrentPassword">Required, unless the account has no password and signed in within 15 minutes.</param>
internal sealed record ChangePasswordRequest(string NewPassword, string? CurrentPassword = null);

internal sealed record ExchangeRequest(string Code, string CodeVerifier);

internal sealed record AccountLinkRequest(AccountPage? Page = null, string? ReturnTo = null);

/// <summary>
/// A second factor: a `code` from the authenticator app, SMS or mail, a `recovery_code`, or a passkey's `credential`.
/// </summary>
internal record FactorRequest
{
    public string? Code { get; init; }
    public string? RecoveryCode { get; init; }
    public JsonObject? Credential { get; init; }

    public FactorAnswer ToAnswer() => new(Code, RecoveryCode, Credential);
}

/// <summary>
/// Fresh proof, for a token whose sign-in is over 15 minutes old: the `password`, or a second factor.
/// </summary>
internal record ProofRequest : FactorRequest
{
    public string? Password { get; init; }

    public OfferedProof ToProof() => new(Password, ToAnswer());
}

internal sealed record ChangeEmailRequest(string Email, string? Password = null) : FactorRequest
{
    public EmailChangeRequest ToRequest() => new(Email, Password, ToAnswer());
}

/// <summary>
/// A request whose other keys are <c>name</c> and the collection's custom fields. They may also come inside
/// <c>data</c>.
/// </summary>
internal abstract record RequestWithFields
{
    public JsonObject? Data { get; init; }

    [JsonExtensionData]
    public JsonObject? OtherKeys { get; init; }

    public JsonObject ToFields() => CustomFields.Combine(Data, OtherKeys);
}

internal sealed record RegisterRequest(string Email, string Password, string? InviteToken = null) : RequestWithFields
{
    public RegistrationForm ToForm(string collection) =>
        new(collection, Email, Password, ToFields()) { InviteToken = InviteToken };
}

internal static class CustomFields
{
    public static JsonObject Combine(JsonObject? nested, JsonObject? flat)
    {
        var fields = new JsonObject();
        foreach (var (key, value) in (nested ?? []).Concat(flat ?? []))
            fields[key] = value?.DeepClone();
        return fields;
    }
}
