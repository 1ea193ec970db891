using Microsoft.IdentityModel.Tokens;
using Studio.Auth.Platform.Secrets;
using Studio.Data;

namespace Studio.Auth.Accounts.Tokens;

/// <summary>This node's copy of the stored signing keys of one algorithm.</summary>
public abstract class RotatingKeys(string algorithm, Store store, SecretBox secrets, TimeProvider clock)
{
    internal const string Purpose = "signing_key";

    private readonly Lock replacing = new();
    private volatile KeySet keys = new([], []);
    private long reads,
        latestRead;

    internal string Algorithm => algorithm;

    /// <summary>
    /// The newest key whose time has come. Each node goes by the clock, so they all change over together.
    /// </summary>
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

    private protected Store Store => store;

    private protected SecretBox Secrets => secrets;

    /// <summary>Newest first.</summary>
    internal IQueryable<SigningKey> RowsIn(StudioDb db) =>
        db.SigningKeys.Where(key => key.Algorithm == Algorithm).OrderByDescending(key => key.SignsFrom);

    /// <summary>It can be slow, so call it before the write.</summary>
    /// <returns>A private key as PKCS#8 in PEM.</returns>
    internal abstract string Generate();

    internal SigningKey Add(Transaction transaction, string privateKey, DateTime createdAt, DateTime signsFrom) =>
        transaction
            .Db.Add(
                new SigningKey
                {
                    Id = Base64UrlEncoder.Encode(Import(privateKey).ComputeJwkThumbprint()),
                    Algorithm = algorithm,
                    ProtectedPrivateKey = secrets.Seal(Purpose, privateKey),
                    CreatedAt = createdAt,
                    SignsFrom = signsFrom,
                }
            )
            .Entity;

    /// <returns>The stored keys, newest first.</returns>
    internal virtual async Task<List<SigningKey>> ReloadAsync()
    {
        var read = Interlocked.Increment(ref reads);
        var rows = await store.ReadAsync(db => RowsIn(db).ToListAsync());
        lock (replacing)
        {
            // A slow read must not bring back a key that a later one saw revoked.
            if (
                read > latestRead
                && !rows.Select(row => row.Id).SequenceEqual(Accepted.Select(credentials => credentials.Kid))
            )
            {
                keys = new([.. rows.Select(Open)], [.. rows.Select(row => row.SignsFrom)]);
            }
            latestRead = Math.Max(read, latestRead);
        }
        return rows;
    }

    /// <summary>Like <see cref="ReloadAsync"/>, but it also makes a first key that is only made when needed.</summary>
    internal virtual Task<List<SigningKey>> LoadOrCreateAsync() => ReloadAsync();

    private protected abstract SecurityKey Import(string pem);

    private protected void UseOnly(SigningCredentials credentials) => keys = new([credentials], []);

    private SigningCredentials Open(SigningKey row)
    {
        var key = Import(secrets.Open(Purpose, row.ProtectedPrivateKey));
        key.KeyId = row.Id;
        return new(key, row.Algorithm);
    }

    /// <summary>Both newest first.</summary>
    private sealed record KeySet(SigningCredentials[] Credentials, DateTime[] SignsFrom);
}
