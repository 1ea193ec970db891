using System.Security.Cryptography;
using System.Text;
using Microsoft.IdentityModel.Tokens;
using Studio.Auth.Installation;
using Studio.Auth.Secrets;

namespace Studio.Auth.Tokens;

public sealed record PublicJwk(string Kty, string Crv, string X, string Y, string Kid, string Alg, string Use = "sig");

/// <summary>The keys behind access tokens: the operator's HS256 secret if there is one, and ES256 keys from the database if not.</summary>
[Service]
public sealed class SigningKeys(Deployment deployment, Store store, SecretBox secrets)
{
    private const string Purpose = "signing_key";

    // Newest first.
    private volatile SigningCredentials[] keys = [];

    internal SigningCredentials Current => keys[0];

    internal IReadOnlyList<SigningCredentials> Accepted => keys;

    /// <summary>Empty under HS256, whose key is no one else's business.</summary>
    public IReadOnlyList<PublicJwk> PublicKeys =>
    [
        .. keys.Select(credentials => credentials.Key).OfType<ECDsaSecurityKey>().Select(key =>
        {
            var point = key.ECDsa.ExportParameters(includePrivateParameters: false).Q;
            return new PublicJwk("EC", "P-256", Base64UrlEncoder.Encode(point.X), Base64UrlEncoder.Encode(point.Y), key.KeyId, SecurityAlgorithms.EcdsaSha256);
        }),
    ];

    internal async Task CreateFirstAsync(Transaction transaction)
    {
        if (await transaction.Db.SigningKeys.AnyAsync())
            return;

        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        transaction.Db.Add(new SigningKey
        {
            Id = Base64UrlEncoder.Encode(new ECDsaSecurityKey(key).ComputeJwkThumbprint()),
            Algorithm = SecurityAlgorithms.EcdsaSha256,
            ProtectedPrivateKey = secrets.Seal(Purpose, key.ExportPkcs8PrivateKeyPem()),
            CreatedAt = transaction.Now,
        });
    }

    internal async Task ReloadAsync()
    {
        if (deployment.JwtSecret is { } secret)
        {
            keys = [new(new SymmetricSecurityKey(Encoding.UTF8.GetBytes(secret)), SecurityAlgorithms.HmacSha256)];
            return;
        }

        var rows = await store.ReadAsync(db => db.SigningKeys.OrderByDescending(key => key.CreatedAt).ToListAsync());
        keys = [.. rows.Select(Open)];
    }

    private SigningCredentials Open(SigningKey row)
    {
        var key = ECDsa.Create();
        key.ImportFromPem(secrets.Open(Purpose, row.ProtectedPrivateKey));
        return new(new ECDsaSecurityKey(key) { KeyId = row.Id }, row.Algorithm);
    }
}
