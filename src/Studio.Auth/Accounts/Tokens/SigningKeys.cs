using System.Security.Cryptography;
using System.Text;
using Microsoft.IdentityModel.Tokens;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Accounts.Tokens;

public sealed record PublicJwk(string Kty, string Crv, string X, string Y, string Kid, string Alg, string Use = "sig");

/// <summary>
/// The keys behind access tokens: the operator's HS256 secret if there is one, and ES256 keys from the database if not.
/// </summary>
[Service]
public sealed class SigningKeys(Deployment deployment, Store store, SecretBox secrets, TimeProvider clock)
    : RotatingKeys(SecurityAlgorithms.EcdsaSha256, store, secrets, clock)
{
    /// <summary>How long other servers may keep their copy of the public keys.</summary>
    public static readonly TimeSpan CacheTime = TimeSpan.FromMinutes(5);

    /// <summary>Empty under HS256, whose key is no one else's business.</summary>
    public IReadOnlyList<PublicJwk> PublicKeys =>
        [
            .. Accepted
                .Select(credentials => credentials.Key)
                .OfType<ECDsaSecurityKey>()
                .Select(key =>
                {
                    var point = key.ECDsa.ExportParameters(includePrivateParameters: false).Q;
                    return new PublicJwk(
                        "EC",
                        "P-256",
                        Base64UrlEncoder.Encode(point.X),
                        Base64UrlEncoder.Encode(point.Y),
                        key.KeyId,
                        SecurityAlgorithms.EcdsaSha256
                    );
                }),
        ];

    internal async Task CreateFirstAsync(Transaction transaction)
    {
        if (!await RowsIn(transaction.Db).AnyAsync())
            Add(transaction, Generate(), createdAt: transaction.Now, signsFrom: transaction.Now);
    }

    internal override string Generate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        return key.ExportPkcs8PrivateKeyPem();
    }

    /// <returns>The stored keys, newest first. None under HS256.</returns>
    internal override async Task<List<SigningKey>> ReloadAsync()
    {
        if (deployment.JwtSecret is not { } secret)
            return await base.ReloadAsync();

        if (Accepted.Count == 0)
            UseOnly(new(new SymmetricSecurityKey(Encoding.UTF8.GetBytes(secret)), SecurityAlgorithms.HmacSha256));
        return [];
    }

    /// <summary>
    /// For a token that failed: it may be signed with a key that another node made since our last poll.
    /// </summary>
    /// <returns>Whether the keys are now other than those that were tried.</returns>
    internal async Task<bool> CatchUpAsync(IReadOnlyList<SigningCredentials> tried)
    {
        await ReloadAsync();
        return !ReferenceEquals(tried, Accepted);
    }

    private protected override SecurityKey Import(string pem)
    {
        var key = ECDsa.Create();
        key.ImportFromPem(pem);
        return new ECDsaSecurityKey(key);
    }
}
