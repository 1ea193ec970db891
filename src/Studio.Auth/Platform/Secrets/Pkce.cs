using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text;

namespace Studio.Auth.Platform.Secrets;

/// <summary>RFC 7636, with S256 only.</summary>
internal static class Pkce
{
    private const int ChallengeLength = 43;

    public static string ChallengeOf(string verifier) =>
        Base64Url.EncodeToString(SHA256.HashData(Encoding.UTF8.GetBytes(verifier)));

    public static bool IsChallenge(string text) =>
        text.Length == ChallengeLength && Base64Url.IsValid(text, out var size) && size == SHA256.HashSizeInBytes;

    public static bool Matches(string challenge, string verifier) =>
        RandomToken.Matches(challenge, ChallengeOf(verifier));
}
