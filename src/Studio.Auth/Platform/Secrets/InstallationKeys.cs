using System.Text.Json.Serialization;

namespace Studio.Auth.Platform.Secrets;

/// <summary>
/// A replaced master key with its Data Protection key, kept for the tokens, codes and cookies made under them.
/// </summary>
internal sealed record RetiredKey(string MasterKey, string DataProtectionKey, DateTime RetiredAt, DateTime KeptUntil)
{
    [JsonIgnore]
    public RootKey Root =>
        RootKey.Parse(MasterKey) ?? throw new InvalidDataException("A retired master key is malformed.");

    /// <summary>Keeps the keys out of logs.</summary>
    public override string ToString() => nameof(RetiredKey);
}

/// <summary>The master key in force, and the keys that the database stores under it.</summary>
/// <param name="DataProtectionKey">In XML. It encrypts every secret in the database.</param>
/// <param name="Inherited">By purpose, the derived keys that an earlier master key handed on.</param>
internal sealed record InstallationKeys(
    RootKey Root,
    string DataProtectionKey,
    IReadOnlyList<RetiredKey> Retired,
    IReadOnlyDictionary<string, byte[]> Inherited
)
{
    public const string DataProtectionFact = "data_protection_key";
    public const string CheckFact = "master_key_check";

    private const string EarlierFact = "earlier_keys";

    // A made-up answer for an unknown address that changed with the key, while real ones stayed, would show who has an
    // account. A sign-in that is away at its provider needs the verifier and nonce that it left with.
    private static readonly string[] LastingPurposes =
    [
        "prelogin_salt",
        "decoy_questions",
        "oauth_verifier",
        "oauth_nonce",
    ];

    /// <summary>Tells these keys from those of any other rotation, and gives nothing away.</summary>
    public string Check => RandomToken.Hash(DataProtectionKey);

    /// <returns>Null if the database has no keys yet.</returns>
    /// <exception cref="StartupException">None of the master keys is the database's.</exception>
    public static async Task<InstallationKeys?> ReadAsync(Transaction transaction, IEnumerable<RootKey> candidates)
    {
        if (await transaction.Db.InstallationFacts.FindAsync(DataProtectionFact) is not { } stored)
            return null;

        var earlier = await transaction.Db.InstallationFacts.FindAsync(EarlierFact);
        foreach (var root in candidates)
        {
            if (root.Decrypt(DataProtectionFact, stored.Value) is not { } key)
                continue;
            if (earlier is null)
                return First(root, key);

            var json = root.Decrypt(EarlierFact, earlier.Value)
                ?? throw new InvalidDataException("its retired keys are unreadable");
            var kept = StoredJson.Read<Earlier>(json);
            return new(root, key, kept.Retired, kept.Inherited);
        }

        throw new StartupException(
            "The master key is not the one this database is encrypted with. "
                + "Set STUDIO_MASTER_KEY to it, or put its master.key back "
                + "in the data folder. After a rotation, that is the new key."
        );
    }

    public static InstallationKeys First(RootKey root, string dataProtectionKey) =>
        new(root, dataProtectionKey, [], new Dictionary<string, byte[]>());

    public byte[] Derive(string purpose) => Inherited.GetValueOrDefault(purpose) ?? Root.Derive(purpose);

    /// <summary>The keys after a rotation that signs nobody out.</summary>
    public InstallationKeys HandOverTo(InstallationKeys next, DateTime retiredAt, DateTime keptUntil) =>
        next with
        {
            Retired = [new(Root.Text, DataProtectionKey, retiredAt, keptUntil), .. Retired],
            Inherited = LastingPurposes.ToDictionary(purpose => purpose, Derive),
        };

    public async Task WriteAsync(Transaction transaction)
    {
        await transaction.SetFactAsync(DataProtectionFact, Root.Encrypt(DataProtectionFact, DataProtectionKey));
        await transaction.SetFactAsync(
            EarlierFact,
            Root.Encrypt(EarlierFact, StoredJson.Write(new Earlier(Retired, Inherited)))
        );
        await transaction.SetFactAsync(CheckFact, Check);
    }

    /// <summary>Keeps the keys out of logs.</summary>
    public override string ToString() => nameof(InstallationKeys);

    private sealed record Earlier(IReadOnlyList<RetiredKey> Retired, IReadOnlyDictionary<string, byte[]> Inherited);
}
