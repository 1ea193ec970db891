using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Platform.Traffic;

/// <summary>Where a browser may be sent. Addresses are compared as parsed, never as text.</summary>
[Service]
public sealed class RedirectTargets(LiveSettings settings)
{
    /// <summary>The target, if it is on the app's origin or matches the allow-list.</summary>
    public Uri? Allowed(string? target) =>
        Match(target, settings.Get(TrafficSettings.RedirectTargets)) ?? OnAppOrigin(target);

    internal Uri? OnAppOrigin(string? target) =>
        WebUrl.Parse(target) is { } url && WebUrl.Parse(settings.Get(AppSettings.Url))?.SharesOriginWith(url) == true
            ? url
            : null;

    /// <summary>An entry allows its own path, and everything below it if it ends in a slash.</summary>
    public static Uri? Match(string? target, IEnumerable<string> allowList) =>
        WebUrl.Parse(target) is { } url
        && allowList.Select(WebUrl.Parse).Any(entry => entry is not null && Covers(entry, url))
            ? url
            : null;

    private static bool Covers(Uri entry, Uri url) =>
        entry.SharesOriginWith(url)
        && (
            entry.AbsolutePath is "/"
            || entry.AbsolutePath == url.AbsolutePath
            || IsBelow(url.AbsolutePath, entry.AbsolutePath)
        );

    // Some servers decode %2F, or cut at a semicolon, before they resolve "..".
    private static bool IsBelow(string path, string folder) =>
        folder.EndsWith('/')
        && path.StartsWith(folder, StringComparison.Ordinal)
        && !Uri.UnescapeDataString(path).Contains("..", StringComparison.Ordinal);
}
