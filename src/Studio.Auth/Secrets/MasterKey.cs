using System.Security.Cryptography;
using System.Text;

namespace Studio.Auth.Secrets;

/// <summary>The one secret that lives outside the database. It is never used directly: each purpose derives its own key.</summary>
public sealed class MasterKey
{
    private const int Size = 32;

    private readonly byte[] bytes;

    private MasterKey(byte[] bytes) => this.bytes = bytes;

    public static string GenerateText() => Convert.ToBase64String(RandomNumberGenerator.GetBytes(Size));

    public static MasterKey? Parse(string base64)
    {
        var bytes = new byte[Size];
        return Convert.TryFromBase64String(base64, bytes, out var length) && length == Size ? new(bytes) : null;
    }

    internal byte[] Derive(string purpose) => HKDF.Expand(HashAlgorithmName.SHA256, bytes, Size, Encoding.UTF8.GetBytes(purpose));

    /// <summary>A keyed hash, for values too guessable for a plain one.</summary>
    internal string Fingerprint(string purpose, string value) =>
        Convert.ToHexStringLower(HMACSHA256.HashData(Derive(purpose), Encoding.UTF8.GetBytes(value)));
}
