using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Platform.Traffic;

/// <summary>Which sites' scripts may read the APIs' replies.</summary>
[Service]
public sealed class AllowedOrigins(LiveSettings settings, PublicAddress publicAddress)
{
    public bool Allows(string origin)
    {
        var allowed = settings.Get(TrafficSettings.AllowedOrigins) is { Count: > 0 } listed
            ? listed
            : [settings.Get(AppSettings.Url)];
        if (allowed.Contains("*"))
            return true;

        return WebUrl.Parse(origin) is { } url
            && (
                (url.IsLoopback && publicAddress.IsLoopback)
                || allowed.Any(entry => WebUrl.Parse(entry)?.SharesOriginWith(url) == true)
            );
    }
}
