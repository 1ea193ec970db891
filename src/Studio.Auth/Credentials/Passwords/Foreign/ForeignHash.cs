using System.Security.Cryptography;
using System.Text;

namespace Studio.Auth.Credentials.Passwords.Foreign;

/// <summary>
/// A password hash that another product made. It is stored as text that names its scheme, until its owner signs in.
/// </summary>
/// <param name="IsAffordable">Anyone who knows the address can make us compute it, so its cost must be bounded.</param>
internal sealed record ForeignHash(string Scheme, bool IsAffordable, Func<string, bool> Matches)
{
    private const int MaxLength = 1024;

    private static readonly Func<string, ForeignHash?>[] Parsers =
    [
        BcryptHashes.Parse,
        Argon2Hashes.Parse,
        Pbkdf2Hashes.ParseText,
        ScryptHashes.ParseFirebase,
        ScryptHashes.ParseDjango,
        ScryptHashes.ParseBetterAuth,
        DigestHashes.Parse,
        Pbkdf2Hashes.ParseIdentity,
    ];

    /// <returns>Null if the text is malformed or in no scheme that we know.</returns>
    public static ForeignHash? Parse(string text) =>
        text.Length > MaxLength || text.Any(char.IsControl)
            ? null
            : Parsers.Select(parse => parse(text)).FirstOrDefault(hash => hash is not null);

    public static bool Verify(string storedHash, string password) =>
        Parse(storedHash) is { IsAffordable: true } hash && hash.Matches(password);

    /// <summary>
    /// A scheme that turns the password's UTF-8 bytes into a key. A short key would let wrong passwords match.
    /// </summary>
    public static ForeignHash? Deriving(
        string scheme,
        bool isAffordable,
        byte[]? key,
        Func<byte[], int, byte[]> derive
    ) =>
        key is { Length: >= 16 and <= 128 }
            ? new(scheme, isAffordable, password =>
                CryptographicOperations.FixedTimeEquals(derive(Encoding.UTF8.GetBytes(password), key.Length), key)
            )
            : null;
}
