using System.Threading.RateLimiting;
using Studio.Auth.Settings;

namespace Studio.Auth.Traffic;

/// <summary>Per-client limits, counted in this node's memory.</summary>
[Service]
public sealed class RateLimits(LiveSettings settings) : IDisposable
{
    // The rule is part of the key, so an edited rule applies at once with a fresh count.
    private readonly PartitionedRateLimiter<(RateRule Rule, string Network)> limiter =
        PartitionedRateLimiter.Create<(RateRule Rule, string Network), (RateRule Rule, string Network)>(key =>
            RateLimitPartition.GetFixedWindowLimiter(key, static key => new()
            {
                PermitLimit = key.Rule.Max,
                Window = TimeSpan.FromMilliseconds(key.Rule.WindowMs),
            }));

    /// <summary>Counts the request, and gives the failure if it is one too many.</summary>
    public Failure? Count(Client client, string path, bool takesCredentials)
    {
        if (!settings.Get(TrafficSettings.RateLimit))
            return null;

        foreach (var rule in settings.Get(TrafficSettings.RateRules).Where(rule => rule.Covers(path, takesCredentials)))
        {
            using var lease = limiter.AttemptAcquire((rule, client.Network));
            if (!lease.IsAcquired)
                return Failures.TooManyRequests with { RetryAfter = TimeSpan.FromMilliseconds(rule.WindowMs) };
        }
        return null;
    }

    public void Dispose() => limiter.Dispose();
}
