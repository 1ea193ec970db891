using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Platform.Traffic;

/// <summary>Which sites' scripts may read the APIs' replies.</summary>
[Service]
public sealed class AllowedOrigins(LiveSettings settings, PublicAddress publicAddress)
{
    private IReadOnlyList<string> Entries =>
        settings.Get(TrafficSettings.AllowedOrigins) is { Count: > 0 } listed
            ? listed
            : [settings.Get(AppSettings.Url)];

    public bool Allows(string origin) =>
        Entries.Contains("*")
        || (publicAddress.IsLoopback && WebUrl.Parse(origin) is { IsLoopback: true })
        || Names(origin);

    /// <summary>An admin wrote this very origin into a setting.</summary>
    public bool Names(string origin) =>
        WebUrl.Parse(origin) is { } url && Entries.Any(entry => WebUrl.Parse(entry)?.SharesOriginWith(url) == true);
}
