using System.Security.Cryptography;
using System.Text;
using Microsoft.IdentityModel.Tokens;
using Studio.Auth.Installation;
using Studio.Auth.Secrets;

namespace Studio.Auth.Tokens;

public sealed record PublicJwk(string Kty, string Crv, string X, string Y, string Kid, string Alg, string Use = "sig");

/// <summary>The keys behind access tokens: the operator's HS256 secret if there is one, and ES256 keys from the database if not.</summary>
[Service]
public sealed class SigningKeys(Deployment deployment, Store store, SecretBox secrets, TimeProvider clock)
{
    /// <summary>How long other servers may keep their copy of the public keys.</summary>
    public static readonly TimeSpan CacheTime = TimeSpan.FromMinutes(5);

    private const string Purpose = "signing_key";

    private readonly Lock replacing = new();
    private volatile KeySet keys = new([], []);
    private long reads, latestRead;

    /// <summary>The newest key whose time has come. Each node goes by the clock, so they all change over together.</summary>
    internal SigningCredentials Current
    {
        get
        {
            var (credentials, signsFrom) = keys;
            var index = 0;
            while (index < credentials.Length - 1 && signsFrom[index] > clock.Now())
                index++;
            return credentials[index];
        }
    }

    /// <summary>The same instance until a key comes or goes.</summary>
    internal IReadOnlyList<SigningCredentials> Accepted => keys.Credentials;

    /// <summary>Empty under HS256, whose key is no one else's business.</summary>
    public IReadOnlyList<PublicJwk> PublicKeys =>
    [
        .. Accepted.Select(credentials => credentials.Key).OfType<ECDsaSecurityKey>().Select(key =>
        {
            var point = key.ECDsa.ExportParameters(includePrivateParameters: false).Q;
            return new PublicJwk("EC", "P-256", Base64UrlEncoder.Encode(point.X), Base64UrlEncoder.Encode(point.Y), key.KeyId, SecurityAlgorithms.EcdsaSha256);
        }),
    ];

    internal async Task CreateFirstAsync(Transaction transaction)
    {
        if (!await transaction.Db.SigningKeys.AnyAsync())
            Add(transaction, signsFrom: transaction.Now);
    }

    internal SigningKey Add(Transaction transaction, DateTime signsFrom)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        return transaction.Db.Add(new SigningKey
        {
            Id = Base64UrlEncoder.Encode(new ECDsaSecurityKey(key).ComputeJwkThumbprint()),
            Algorithm = SecurityAlgorithms.EcdsaSha256,
            ProtectedPrivateKey = secrets.Seal(Purpose, key.ExportPkcs8PrivateKeyPem()),
            CreatedAt = transaction.Now,
            SignsFrom = signsFrom,
        }).Entity;
    }

    /// <returns>The stored keys, newest first. None under HS256.</returns>
    internal async Task<List<SigningKey>> ReloadAsync()
    {
        if (deployment.JwtSecret is { } secret)
        {
            if (Accepted.Count == 0)
                keys = new([new(new SymmetricSecurityKey(Encoding.UTF8.GetBytes(secret)), SecurityAlgorithms.HmacSha256)], []);
            return [];
        }
        var read = Interlocked.Increment(ref reads);
        var rows = await store.ReadAsync(db => db.SigningKeys.OrderByDescending(key => key.SignsFrom).ToListAsync());
        lock (replacing)
        {
            // A slow read must not bring back a key that a later one saw revoked.
            if (read > latestRead && !rows.Select(row => row.Id).SequenceEqual(Accepted.Select(credentials => credentials.Kid)))
                keys = new([.. rows.Select(Open)], [.. rows.Select(row => row.SignsFrom)]);
            latestRead = Math.Max(read, latestRead);
        }
        return rows;
    }

    /// <summary>For a token that failed: it may be signed with a key that another node made since our last poll.</summary>
    /// <returns>Whether the keys are now other than those that were tried.</returns>
    internal async Task<bool> CatchUpAsync(IReadOnlyList<SigningCredentials> tried)
    {
        await ReloadAsync();
        return !ReferenceEquals(tried, Accepted);
    }

    private SigningCredentials Open(SigningKey row)
    {
        var key = ECDsa.Create();
        key.ImportFromPem(secrets.Open(Purpose, row.ProtectedPrivateKey));
        return new(new ECDsaSecurityKey(key) { KeyId = row.Id }, row.Algorithm);
    }

    /// <summary>Both newest first.</summary>
    private sealed record KeySet(SigningCredentials[] Credentials, DateTime[] SignsFrom);
}
