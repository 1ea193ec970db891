using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using Fido2NetLib;
using Fido2NetLib.Objects;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Credentials.Passkeys;

internal sealed record StoredPasskey(string RelyingPartyId, byte[] CredentialId, byte[] PublicKey);

/// <summary>What was asked of the browser, kept in a ticket until it answers.</summary>
internal sealed record Ceremony(RelyingParty Party, string OptionsJson)
{
    public JsonElement Options => JsonElement.Parse(OptionsJson);
}

/// <summary>WebAuthn's two ceremonies, on the Fido2 library.</summary>
[Service]
public sealed class PasskeyCeremonies(RelyingParties parties, SecretBox secrets)
{
    internal async Task<Ceremony> StartCreationAsync(
        Transaction transaction,
        Account account,
        RelyingParty party,
        string appName,
        string? displayName
    ) =>
        new(
            party,
            party
                .Server(appName)
                .RequestNewCredential(
                    new()
                    {
                        User = new()
                        {
                            Id = UserHandle(account),
                            Name = account.Email,
                            DisplayName = displayName ?? account.Name ?? account.Email,
                        },
                        ExcludeCredentials =
                        [
                            .. (await OfAsync(transaction, account))
                                .Where(key => key.RelyingPartyId == party.Id)
                                .Select(Descriptor),
                        ],
                        // Preferred, not required, so that an old security key can still be a second factor.
                        AuthenticatorSelection = new()
                        {
                            ResidentKey = ResidentKeyRequirement.Preferred,
                            UserVerification = UserVerificationRequirement.Preferred,
                        },
                        AttestationPreference = AttestationConveyancePreference.None,
                    }
                )
                .ToJson()
        );

    internal async Task<Result<SecondFactor>> FinishCreationAsync(
        Transaction transaction,
        Account account,
        Ceremony ceremony,
        JsonObject credential,
        string name
    )
    {
        var created = await AttemptAsync(() =>
            ceremony
                .Party.Server()
                .MakeNewCredentialAsync(
                    new()
                    {
                        AttestationResponse = credential.Deserialize<AuthenticatorAttestationRawResponse>()
                            ?? throw new JsonException(),
                        OriginalOptions = CredentialCreateOptions.FromJson(ceremony.OptionsJson),
                        IsCredentialIdUniqueToUserCallback = (_, _) => Task.FromResult(true),
                    }
                )
        );
        if (created.Failed)
        {
            return PasskeyFailures.PasskeyRejected with
            {
                Message = $"{PasskeyFailures.PasskeyRejected.Message} {created.Failure.Message}",
            };
        }

        var hash = HashOf(created.Value.Id);
        await transaction.Db.LockAsync($"passkey:{hash}");
        if (await transaction.Db.SecondFactors.AnyAsync(factor => factor.CredentialHash == hash))
            return PasskeyFailures.PasskeyRejected with { Message = "This passkey has been added already." };

        return new SecondFactor
        {
            Id = Guid.CreateVersion7(transaction.Now),
            AccountId = account.Id,
            Kind = FactorKind.Webauthn,
            Name = name,
            ProtectedSecret = secrets.Seal(
                Purpose(account),
                StoredJson.Write(new StoredPasskey(ceremony.Party.Id, created.Value.Id, created.Value.PublicKey))
            ),
            CredentialHash = hash,
            Counter = created.Value.SignCount,
            CreatedAt = transaction.Now,
        };
    }

    /// <summary>
    /// As a second factor. A ceremony has one relying party, so it takes the account's passkeys that fit the page that
    /// asks.
    /// </summary>
    internal async Task<Ceremony?> StartAssertionAsync(Transaction transaction, Account account, string? origin)
    {
        var host = WebUrl.Parse(origin)?.IdnHost ?? "";
        var keys = (await OfAsync(transaction, account))
            .GroupBy(key => key.RelyingPartyId)
            .OrderByDescending(group => RelyingParties.Covers(group.Key, host))
            .FirstOrDefault();
        return keys is null
            ? null
            : Assertion(parties.Named(keys.Key), [.. keys.Select(Descriptor)], UserVerificationRequirement.Preferred);
    }

    /// <summary>As the only factor: any passkey may answer, and it must verify its user.</summary>
    internal static Ceremony StartDiscoverableAssertion(RelyingParty party) =>
        Assertion(party, [], UserVerificationRequirement.Required);

    internal static Task<string?> OwnerAsync(Transaction transaction, JsonObject credential)
    {
        var hash = HashOf(ReadAssertion(credential)?.RawId ?? []);
        return transaction
            .Db.SecondFactors.Where(factor => factor.CredentialHash == hash)
            .Select(factor => factor.AccountId)
            .SingleOrDefaultAsync();
    }

    /// <summary>
    /// Checks the answer against one of the locked account's passkeys, and moves that one's counter on.
    /// </summary>
    /// <returns>The passkey, or null if the answer is wrong.</returns>
    internal async Task<SecondFactor?> VerifyAssertionAsync(
        Transaction transaction,
        Account account,
        Ceremony ceremony,
        JsonObject credential
    )
    {
        var answer = ReadAssertion(credential);
        var hash = HashOf(answer?.RawId ?? []);
        if (
            answer is null
            || await transaction.Db.SecondFactors.SingleOrDefaultAsync(row =>
                row.AccountId == account.Id && row.CredentialHash == hash
            )
                is not { } factor
        )
        {
            return null;
        }

        var stored = Open(account, factor);
        var verified = await AttemptAsync(() =>
            ceremony
                .Party.Server()
                .MakeAssertionAsync(
                    new()
                    {
                        AssertionResponse = answer,
                        OriginalOptions = AssertionOptions.FromJson(ceremony.OptionsJson),
                        StoredPublicKey = stored.PublicKey,
                        StoredSignatureCounter = (uint)factor.Counter,
                        IsUserHandleOwnerOfCredentialIdCallback = (claim, _) =>
                            Task.FromResult(claim.UserHandle.SequenceEqual(UserHandle(account))),
                    }
                )
        );
        if (verified.Failed || stored.RelyingPartyId != ceremony.Party.Id)
            return null;

        factor.Counter = verified.Value.SignCount;
        factor.LastUsedAt = transaction.Now;
        return factor;
    }

    private static Ceremony Assertion(
        RelyingParty party,
        List<PublicKeyCredentialDescriptor> allowed,
        UserVerificationRequirement verification
    ) =>
        new(
            party,
            party
                .Server()
                .GetAssertionOptions(new() { AllowedCredentials = allowed, UserVerification = verification })
                .ToJson()
        );

    private static AuthenticatorAssertionRawResponse? ReadAssertion(JsonObject credential)
    {
        try
        {
            return credential.Deserialize<AuthenticatorAssertionRawResponse>();
        }
        catch (Exception exception) when (exception is JsonException or InvalidOperationException or FormatException)
        {
            return null;
        }
    }

    private static async Task<Result<T>> AttemptAsync<T>(Func<Task<T>> verify)
        where T : notnull
    {
        try
        {
            return await verify();
        }
        catch (Exception exception)
        {
            // The answer is a stranger's bytes, and the CBOR, ASN.1 and JSON parsers under the library each throw their
            // own types.
            return PasskeyFailures.InvalidPasskey with
            {
                Message =
                    exception is Fido2VerificationException
                        ? exception.Message.Sanitized(300)
                        : "It is not what a browser sends.",
            };
        }
    }

    // At most 64 bytes and nothing personal, whatever an imported account's id looks like.
    private static byte[] UserHandle(Account account) => SHA256.HashData(Encoding.UTF8.GetBytes(account.Id));

    internal static string HashOf(byte[] credentialId) => Convert.ToHexStringLower(SHA256.HashData(credentialId));

    internal static string Purpose(Account account) => $"passkey:{account.Id}";

    private static PublicKeyCredentialDescriptor Descriptor(StoredPasskey key) => new(key.CredentialId);

    private StoredPasskey Open(Account account, SecondFactor factor) =>
        StoredJson.Read<StoredPasskey>(secrets.Open(Purpose(account), factor.ProtectedSecret));

    /// <summary>Newest first.</summary>
    private async Task<List<StoredPasskey>> OfAsync(Transaction transaction, Account account) =>
        (
            await transaction
                .Db.SecondFactors.Where(row => row.AccountId == account.Id && row.Kind == FactorKind.Webauthn)
                .OrderByDescending(row => row.CreatedAt)
                .ToListAsync()
        ).ConvertAll(factor => Open(account, factor));
}
