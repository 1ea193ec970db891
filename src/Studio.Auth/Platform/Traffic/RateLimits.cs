using System.Threading.RateLimiting;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Platform.Traffic;

/// <summary>Per-client limits, counted in this node's memory.</summary>
[Service]
public sealed class RateLimits(LiveSettings settings) : IDisposable
{
    private const int UserWriteWindowMs = 10_000;

    // The rule is part of the key, so an edited rule applies at once with a fresh count.
    private readonly PartitionedRateLimiter<(RateRule Rule, string Sender)> limiter = PartitionedRateLimiter.Create<
        (RateRule Rule, string Sender),
        (RateRule Rule, string Sender)
    >(key =>
        RateLimitPartition.GetFixedWindowLimiter(key, static key =>
            new() { PermitLimit = key.Rule.Max, Window = TimeSpan.FromMilliseconds(key.Rule.WindowMs) }
        )
    );

    /// <summary>Counts the request, and gives the failure if it is one too many.</summary>
    public Failure? Count(Client client, string path, bool takesCredentials)
    {
        if (!settings.Get(TrafficSettings.RateLimit))
            return null;

        foreach (var rule in settings.Get(TrafficSettings.RateRules).Where(rule => rule.Covers(path, takesCredentials)))
        {
            if (Count(rule, client.Network) is { } tooMany)
                return tooMany;
        }
        return null;
    }

    /// <summary>
    /// Counts a write by a signed-in user. By account, because one backend may act for many users, and by client,
    /// so that someone with a stolen token cannot use up the turns in which the owner would revoke it.
    /// </summary>
    public Failure? CountUserWrite(Client client, string accountId)
    {
        var max = settings.Get(TrafficSettings.UserWrites);
        return max > 0 && settings.Get(TrafficSettings.RateLimit)
            ? Count(new RateRule("user writes", max, UserWriteWindowMs), $"{client.Network} {accountId}")
            : null;
    }

    public void Dispose() => limiter.Dispose();

    private Failure? Count(RateRule rule, string sender)
    {
        using var lease = limiter.AttemptAcquire((rule, sender));
        return lease.IsAcquired
            ? null
            : Failures.TooManyRequests with
            {
                RetryAfter = TimeSpan.FromMilliseconds(rule.WindowMs),
            };
    }
}
