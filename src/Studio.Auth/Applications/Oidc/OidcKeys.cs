using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Applications.Oidc;

public sealed record PublicRsaJwk(
    string N,
    string E,
    string Kid,
    string Kty = "RSA",
    string Alg = SecurityAlgorithms.RsaSha256,
    string Use = "sig"
)
{
    internal static PublicRsaJwk Of(RsaSecurityKey key)
    {
        var parameters = key.Rsa.ExportParameters(includePrivateParameters: false);
        return new(
            Base64UrlEncoder.Encode(parameters.Modulus),
            Base64UrlEncoder.Encode(parameters.Exponent),
            key.KeyId
        );
    }
}

/// <summary>
/// The RS256 keys behind everything that applications are given. The other APIs do not know them, so they accept none
/// of that. The first is made when it is needed, because generating it takes longer than the rest of start-up.
/// </summary>
[Service]
public sealed class OidcKeys(Store store, SecretBox secrets, TimeProvider clock)
    : RotatingKeys(SecurityAlgorithms.RsaSha256, store, secrets, clock)
{
    private const string SingleKeyFact = "oidc_signing_key";
    private const int KeyBits = 2048;

    private readonly Lock turn = new();
    private Task? creating;

    /// <summary>Newest first.</summary>
    public async Task<List<PublicRsaJwk>> PublicAsync()
    {
        if (Accepted.Count == 0)
            await LoadOrCreateAsync();
        return [.. Accepted.Select(credentials => credentials.Key).OfType<RsaSecurityKey>().Select(PublicRsaJwk.Of)];
    }

    /// <summary>
    /// The first release had one key for good, and stored it apart. It keeps its id, so its tokens stay good.
    /// </summary>
    internal async Task AdoptSingleKeyAsync(Transaction transaction)
    {
        if (await transaction.Db.InstallationFacts.FindAsync(SingleKeyFact) is not { } single)
            return;

        // Its date was not recorded.
        var since = await transaction.Db.SigningKeys.MinAsync(key => (DateTime?)key.CreatedAt) ?? transaction.Now;
        Add(transaction, Secrets.Open(SingleKeyFact, single.Value), createdAt: since, signsFrom: since);
        transaction.Db.Remove(single);
    }

    internal PublicRsaJwk PublicHalfOf(SigningKey row)
    {
        using var key = RSA.Create();
        key.ImportFromPem(Secrets.Open(Purpose, row.ProtectedPrivateKey));
        return PublicRsaJwk.Of(new(key) { KeyId = row.Id });
    }

    internal override async Task<List<SigningKey>> LoadOrCreateAsync()
    {
        if (await ReloadAsync() is { Count: > 0 } rows)
            return rows;

        await CreateOnceAsync();
        return await ReloadAsync();
    }

    internal override string Generate()
    {
        using var key = RSA.Create(KeyBits);
        return key.ExportPkcs8PrivateKeyPem();
    }

    private protected override SecurityKey Import(string pem)
    {
        var key = RSA.Create();
        key.ImportFromPem(pem);
        return new RsaSecurityKey(key);
    }

    // Requests that arrive together wait for one key.
    private Task CreateOnceAsync()
    {
        lock (turn)
            return creating = creating is { IsCompleted: false } ? creating : Task.Run(CreateFirstAsync);
    }

    private Task CreateFirstAsync()
    {
        var privateKey = Generate();
        return Store.WriteAsync(async transaction =>
        {
            // Another node may have been quicker.
            await transaction.Db.LockAsync(OverlappingRotation.LockName);
            if (!await RowsIn(transaction.Db).AnyAsync())
                Add(transaction, privateKey, createdAt: transaction.Now, signsFrom: transaction.Now);
        });
    }
}
