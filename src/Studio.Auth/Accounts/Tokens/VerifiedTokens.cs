using System.Collections.Concurrent;

namespace Studio.Auth.Accounts.Tokens;

/// <summary>
/// Remembers what tokens say once their signature has been verified, since that costs more than the rest of a check
/// together. It holds no verdict: expiry and the session are checked on every request.
/// </summary>
internal sealed class VerifiedTokens(object keys)
{
    // About 1.5 KB each. Two generations, so that tokens in use survive a turnover.
    private const int GenerationSize = 10_000;

    private ConcurrentDictionary<string, TokenClaims> recent = new(),
        older = new();
    private int added;

    /// <summary>The keys that verified them. When those change, the whole cache is replaced.</summary>
    public object Keys => keys;

    public TokenClaims? Find(string token)
    {
        if (recent.TryGetValue(token, out var claims))
            return claims;
        if (older.TryGetValue(token, out claims))
            Add(token, claims);
        return claims;
    }

    public void Add(string token, TokenClaims claims)
    {
        if (Interlocked.Increment(ref added) % GenerationSize == 0)
        {
            older = recent;
            recent = new();
        }
        recent[token] = claims;
    }
}
