using System.Security.Cryptography;
using Microsoft.IdentityModel.Tokens;
using Studio.Auth.Secrets;

namespace Studio.Auth.Oidc;

public sealed record PublicRsaJwk(string N, string E, string Kid, string Kty = "RSA", string Alg = SecurityAlgorithms.RsaSha256, string Use = "sig");

/// <summary>
/// The RS256 key behind everything that applications are given. The other APIs do not know it, so they accept none of that.
/// It is made when first needed, because generating it takes longer than the rest of start-up.
/// </summary>
[Service]
public sealed class OidcKey(Store store, SecretBox secrets)
{
    private const string Name = "oidc_signing_key";

    private readonly Lock turn = new();
    private Task<RsaSecurityKey>? key;

    public async Task<PublicRsaJwk> PublicAsync()
    {
        var current = await GetAsync();
        var parameters = current.Rsa.ExportParameters(includePrivateParameters: false);
        return new(Base64UrlEncoder.Encode(parameters.Modulus), Base64UrlEncoder.Encode(parameters.Exponent), current.KeyId);
    }

    internal Task<RsaSecurityKey> GetAsync()
    {
        lock (turn)
            return key = key is { IsFaulted: false } ? key : Task.Run(LoadAsync);
    }

    private async Task<RsaSecurityKey> LoadAsync()
    {
        var row = await store.ReadAsync(db => db.InstallationFacts.SingleOrDefaultAsync(fact => fact.Name == Name)) ?? await CreateAsync();
        var rsa = RSA.Create();
        rsa.ImportFromPem(secrets.Open(Name, row.Value));
        return new(rsa) { KeyId = Base64UrlEncoder.Encode(new RsaSecurityKey(rsa).ComputeJwkThumbprint()) };
    }

    private async Task<InstallationFact> CreateAsync()
    {
        using var rsa = RSA.Create(2048);
        var row = new InstallationFact { Name = Name, Value = secrets.Seal(Name, rsa.ExportPkcs8PrivateKeyPem()) };
        await store.WriteAsync(async transaction =>
        {
            // Another node may have been quicker.
            await transaction.Db.LockAsync(Name);
            row = await transaction.Db.InstallationFacts.FindAsync(Name) ?? transaction.Db.Add(row).Entity;
        });
        return row;
    }
}
