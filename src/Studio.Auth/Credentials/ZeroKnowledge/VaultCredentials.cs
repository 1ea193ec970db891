using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Credentials.ZeroKnowledge;

/// <summary>
/// Tells by looks alone whether a credential is a zero-knowledge account's. That picks an API, which then checks it; it
/// proves nothing.
/// </summary>
public static class VaultCredentials
{
    public static bool LooksLikeTicket(string? token) =>
        token.AsSpan().TrimStart().StartsWith(OneTimeTickets.VaultPrefix, StringComparison.Ordinal);

    public static bool LooksLikeAccessToken(ReadOnlySpan<char> token) =>
        UnverifiedClaims.NameAudience(token, Audience.ZeroKnowledge);
}
