using System.Security.Cryptography;
using System.Text;

namespace Studio.Auth.Platform.Secrets;

/// <summary>
/// The one secret that lives outside the database. It is never used directly: each purpose derives its own key.
/// Which key is in force is known only once the database is open, so derive nothing in a constructor.
/// </summary>
[Service]
public sealed class MasterKey(KeyRing ring)
{
    public static string GenerateText() => RootKey.Generate().Text;

    /// <summary>
    /// The keys that rotations have replaced. They only recognise what was made before, and make nothing.
    /// </summary>
    internal IReadOnlyList<RetiredKey> Retired => ring.Keys.Retired;

    internal byte[] Derive(string purpose) => ring.Keys.Derive(purpose);

    /// <summary>The key in force comes first, and then the retired ones.</summary>
    internal IEnumerable<byte[]> DeriveAll(string purpose) =>
        [Derive(purpose), .. Retired.Select(retired => retired.Root.Derive(purpose))];

    /// <summary>
    /// A keyed hash, for values too guessable for a plain one. Check a stored one with <see cref="Matches"/>.
    /// </summary>
    internal string Fingerprint(string purpose, string value) => Hash(Derive(purpose), value);

    /// <summary>Whether the fingerprint is of this value, although it may have been taken before a rotation.</summary>
    internal bool Matches(string? fingerprint, string purpose, string value) =>
        DeriveAll(purpose).Any(key => RandomToken.Matches(fingerprint, Hash(key, value)));

    private static string Hash(byte[] key, string value) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(key, Encoding.UTF8.GetBytes(value)));
}
