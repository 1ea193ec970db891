using System.Buffers;
using System.Buffers.Text;
using System.Text;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Credentials.ZeroKnowledge;

/// <summary>
/// Tells by looks alone whether a credential is a zero-knowledge account's. That picks an API, which then checks it; it
/// proves nothing.
/// </summary>
public static class VaultCredentials
{
    private const int StackBytes = 1024;

    // Quotes inside a JSON string are escaped, so no address or role can spell this.
    private static readonly byte[] AudienceClaim = Encoding.UTF8.GetBytes(
        $"\"aud\":\"{AccessTokens.NameOf(Audience.ZeroKnowledge)}\""
    );

    public static bool LooksLikeTicket(string? token) =>
        token.AsSpan().TrimStart().StartsWith(OneTimeTickets.VaultPrefix, StringComparison.Ordinal);

    public static bool LooksLikeAccessToken(ReadOnlySpan<char> token)
    {
        var start = token.IndexOf('.') + 1;
        var end = token.LastIndexOf('.');
        if (end <= start)
            return false;

        var claims = end - start <= StackBytes ? stackalloc byte[StackBytes] : new byte[end - start];
        return Base64Url.DecodeFromChars(token[start..end], claims, out _, out var length) is OperationStatus.Done
            && claims[..length].IndexOf(AudienceClaim) >= 0;
    }
}
