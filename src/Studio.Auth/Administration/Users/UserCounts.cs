using System.Collections.Concurrent;

namespace Studio.Auth.Administration.Users;

/// <summary>
/// Counting reads every match. A large count is therefore kept for a minute, while a small one is always exact.
/// </summary>
[Service]
public sealed class UserCounts(TimeProvider clock)
{
    private const int AlwaysExactBelow = 10_000;
    private const int MaxKept = 100;

    private static readonly TimeSpan KeptFor = TimeSpan.FromMinutes(1);

    private readonly ConcurrentDictionary<UserQuery, (int Count, DateTime At)> kept = new();

    internal async Task<int> CountAsync(UserQuery query, IQueryable<Account> matches)
    {
        var key = query with { Page = new(), Order = default };
        var now = clock.Now();
        if (kept.TryGetValue(key, out var earlier) && now - earlier.At < KeptFor)
            return earlier.Count;

        var count = await matches.CountAsync();
        if (kept.Count >= MaxKept)
            kept.Clear();
        if (count >= AlwaysExactBelow)
            kept[key] = (count, now);
        return count;
    }
}
