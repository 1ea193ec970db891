using Microsoft.IdentityModel.Tokens;

namespace Studio.Auth.Applications.ClientKeys;

internal sealed record FetchedKeys(List<SecurityKey> Keys, DateTime At);

/// <summary>What this node knows of one <c>jwks_uri</c>. A fetch that fails leaves the earlier keys in place.</summary>
internal sealed class PublishedKeys
{
    // A new key works this soon after it is published, and a stranger's bad signatures cause no more fetches than that.
    private static readonly TimeSpan BetweenFetches = TimeSpan.FromSeconds(30);

    private readonly Lock starting = new();
    private (Task<FetchedKeys?> Result, DateTime At)? latest;

    public FetchedKeys? Good { get; private set; }

    /// <returns>Null if the latest fetch failed.</returns>
    public Task<FetchedKeys?> RenewAsync(DateTime now, Func<Task<List<SecurityKey>?>> fetch)
    {
        lock (starting)
        {
            if (latest is null || now - latest.Value.At >= BetweenFetches)
                latest = (FetchAndKeepAsync(now, fetch), now);
            return latest.Value.Result;
        }
    }

    private async Task<FetchedKeys?> FetchAndKeepAsync(DateTime now, Func<Task<List<SecurityKey>?>> fetch)
    {
        if (await fetch() is not { } keys)
            return null;

        Good = new(keys, now);
        return Good;
    }
}
