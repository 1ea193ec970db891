using System.Security.Cryptography;
using System.Text;
using Geralt;

namespace Studio.Auth.Platform.Secrets;

/// <summary>The 32 bytes of one master key, whether it is in force, retired or about to take over.</summary>
public sealed class RootKey
{
    private const int Size = 32;

    private readonly byte[] bytes;

    private RootKey(byte[] bytes) => this.bytes = bytes;

    internal string Text => Convert.ToBase64String(bytes);

    public static RootKey? Parse(string base64)
    {
        var bytes = new byte[Size];
        return Convert.TryFromBase64String(base64, bytes, out var length) && length == Size ? new(bytes) : null;
    }

    /// <summary>
    /// One key, or one on each line during a rotation. A line that a power cut left unfinished is skipped.
    /// </summary>
    public static List<RootKey> ParseAll(string text) =>
        Parse(text) is { } only ? [only] : [.. text.Split('\n').Select(Parse).OfType<RootKey>()];

    internal static RootKey Generate() => new(RandomNumberGenerator.GetBytes(Size));

    internal bool IsSameAs(RootKey other) => CryptographicOperations.FixedTimeEquals(bytes, other.bytes);

    internal byte[] Derive(string purpose) =>
        HKDF.Expand(HashAlgorithmName.SHA256, bytes, Size, Encoding.UTF8.GetBytes(purpose));

    internal string Encrypt(string purpose, string text)
    {
        var plaintext = Encoding.UTF8.GetBytes(text);
        var nonce = RandomNumberGenerator.GetBytes(XChaCha20Poly1305.NonceSize);
        var ciphertext = new byte[plaintext.Length + XChaCha20Poly1305.TagSize];
        XChaCha20Poly1305.Encrypt(ciphertext, plaintext, nonce, Derive(purpose));
        return Convert.ToBase64String([.. nonce, .. ciphertext]);
    }

    /// <returns>Null if another key encrypted it.</returns>
    internal string? Decrypt(string purpose, string stored)
    {
        var whole = Convert.FromBase64String(stored).AsSpan();
        var ciphertext = whole[XChaCha20Poly1305.NonceSize..];
        var plaintext = new byte[ciphertext.Length - XChaCha20Poly1305.TagSize];
        try
        {
            XChaCha20Poly1305.Decrypt(plaintext, ciphertext, whole[..XChaCha20Poly1305.NonceSize], Derive(purpose));
            return Encoding.UTF8.GetString(plaintext);
        }
        catch (CryptographicException)
        {
            return null;
        }
    }
}
