using System.Buffers;
using System.Buffers.Text;
using System.Text;

namespace Studio.Auth.Accounts.Tokens;

/// <summary>
/// Tells by looks alone whose access token this is. That picks an API on a path that two share, which then checks the
/// token; it proves nothing.
/// </summary>
public static class UnverifiedClaims
{
    private const int StackBytes = 1024;

    private static readonly Dictionary<Audience, byte[]> AudienceClaims = Enum.GetValues<Audience>()
        .ToDictionary(audience => audience, audience => Spell("aud", AccessTokens.NameOf(audience)));

    private static readonly byte[] UsersClaim = Spell("collection", BuiltInCollections.Users);

    public static bool NameAudience(ReadOnlySpan<char> token, Audience audience) =>
        Hold(token, AudienceClaims[audience]);

    public static bool NameUsersCollection(ReadOnlySpan<char> token) => Hold(token, UsersClaim);

    // Quotes inside a JSON string are escaped, so no address or role can spell this.
    private static byte[] Spell(string claim, string value) => Encoding.UTF8.GetBytes($"\"{claim}\":\"{value}\"");

    private static bool Hold(ReadOnlySpan<char> token, byte[] claim)
    {
        var start = token.IndexOf('.') + 1;
        var end = token.LastIndexOf('.');
        if (end <= start)
            return false;

        var claims = end - start <= StackBytes ? stackalloc byte[StackBytes] : new byte[end - start];
        return Base64Url.DecodeFromChars(token[start..end], claims, out _, out var length) is OperationStatus.Done
            && claims[..length].IndexOf(claim) >= 0;
    }
}
