using System.Text.Json;
using System.Text.RegularExpressions;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Sms;
using Studio.Auth.Operations.Import;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Operations.Export;

/// <param name="Secret">
/// A TOTP secret, a phone number, a passkey's public parts as JSON, or a recovery code's hash.
/// </param>
internal sealed record PortableFactor(FactorKind Kind, string Secret)
{
    public string? Name { get; init; }
    public long Counter { get; init; }
}

/// <summary>Takes second factors out from under this installation's key, and puts others' under it.</summary>
[Service]
public sealed partial class PortableFactors(SecretBox secrets)
{
    private const int MaxFactors = 50;
    private const int MaxNameLength = 255;

    internal PortableFactor Open(Account account, SecondFactor factor) =>
        factor.Kind switch
        {
            FactorKind.Totp => new(factor.Kind, secrets.Open(TotpCodes.Purpose(account), factor.ProtectedSecret)),
            FactorKind.Sms => new(
                factor.Kind,
                StoredJson.Read<PhoneNumber>(secrets.Open(SentCodes.Purpose(account), factor.ProtectedSecret)).E164
            ),
            FactorKind.Webauthn => new(
                factor.Kind,
                secrets.Open(PasskeyCeremonies.Purpose(account), factor.ProtectedSecret)
            )
            {
                Name = factor.Name,
                Counter = factor.Counter,
            },
            _ => new(factor.Kind, ""),
        };

    internal Failure? Add(Candidate user, PortableFactor given, DateTime now)
    {
        var account = user.Account;
        var isRepeated =
            given.Kind is not FactorKind.Webauthn && user.Factors.Exists(factor => factor.Kind == given.Kind);
        if (isRepeated || user.Factors.Count + user.RecoveryCodes.Count >= MaxFactors)
            return Failures.Invalid("second_factors", "has too many entries");

        Failure? Keep(string purpose, string secret, string? name = null, string? credentialHash = null)
        {
            user.Factors.Add(
                new()
                {
                    Id = Guid.CreateVersion7(now),
                    AccountId = account.Id,
                    Kind = given.Kind,
                    Name = name?.Sanitized(MaxNameLength),
                    ProtectedSecret = secret.Length == 0 ? "" : secrets.Seal(purpose, secret),
                    CredentialHash = credentialHash,
                    Counter = credentialHash is null ? 0 : given.Counter,
                    CreatedAt = now,
                }
            );
            return null;
        }

        switch (given.Kind)
        {
            case FactorKind.Totp:
                var secret = given.Secret.Replace(" ", "", StringComparison.Ordinal).TrimEnd('=').ToUpperInvariant();
                return Base32().IsMatch(secret)
                    ? Keep(TotpCodes.Purpose(account), secret)
                    : Failures.Invalid("the TOTP secret", "must be 16 to 256 characters of base32");
            case FactorKind.Email:
                return Keep("", "");
            case FactorKind.Sms when PhoneNumber.Parse(given.Secret).Value is { } phone:
                return Keep(SentCodes.Purpose(account), StoredJson.Write(phone), phone.Masked);
            case FactorKind.Webauthn
                when ReadPasskey(given.Secret) is { } key
                    && PasskeyCeremonies.HashOf(key.CredentialId) is var hash
                    && user.Factors.TrueForAll(other => other.CredentialHash != hash):
                return Keep(PasskeyCeremonies.Purpose(account), StoredJson.Write(key), given.Name, hash);
            case FactorKind.RecoveryCode
                when RecoveryCodeHash().IsMatch(given.Secret)
                    && user.RecoveryCodes.TrueForAll(other => other.Hash != given.Secret):
                user.RecoveryCodes.Add(new() { AccountId = account.Id, Hash = given.Secret });
                return null;
            default:
                return Failures.Invalid(
                    "second_factors",
                    $"has a malformed or repeated entry of kind {given.Kind.Slug()}"
                );
        }
    }

    private static StoredPasskey? ReadPasskey(string json)
    {
        try
        {
            return
                StoredJson.Read<StoredPasskey>(json) is { CredentialId.Length: > 0, PublicKey.Length: > 0 } key
                && Uri.CheckHostName(key.RelyingPartyId) is not UriHostNameType.Unknown
                ? key
                : null;
        }
        catch (Exception exception) when (exception is JsonException or InvalidDataException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"^[A-Z2-7]{16,256}\z")]
    private static partial Regex Base32();

    // Its cost is paid whenever a code is checked, so only our own is taken.
    [GeneratedRegex(@"^\$2[aby]\$10\$[./A-Za-z0-9]{53}\z")]
    private static partial Regex RecoveryCodeHash();
}
