using System.Security.Cryptography;
using System.Text;

namespace Studio.Auth.Platform.Secrets;

/// <summary>Bearer secrets of 256 bits. They cannot be guessed, so a fast hash protects them at rest.</summary>
internal static class RandomToken
{
    public static string Create() => RandomNumberGenerator.GetHexString(64, lowercase: true);

    public static string Hash(string token) => Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(token)));

    /// <summary>Compares in constant time.</summary>
    public static bool Matches(string? expected, string? given) =>
        expected is not null
        && given is not null
        && CryptographicOperations.FixedTimeEquals(Encoding.UTF8.GetBytes(expected), Encoding.UTF8.GetBytes(given));
}
