using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Platform.Runtime;

/// <summary>Where users reach this server. Every link starts here, never at a request's Host header.</summary>
/// <param name="resolve">
/// Called late, because the default is the listening address, which is known only once bound.
/// </param>
public sealed class PublicAddress(Func<(Uri Url, bool IsLoopback)> resolve, LiveSettings settings)
{
    private readonly Lazy<(Uri Url, bool IsLoopback)> resolved = new(resolve, LazyThreadSafetyMode.PublicationOnly);

    public Uri Url => resolved.Value.Url;

    /// <summary>Only this machine can reach the server, so the conveniences for development apply.</summary>
    public bool IsLoopback => resolved.Value.IsLoopback;

    public string Issuer => settings.Get(IssuerSettings.TrailingSlash) ? Url.AbsoluteUri : Link("");

    /// <summary>The full address of a path that starts with a slash.</summary>
    public string Link(string pathAndQuery) => Url.AbsoluteUri.TrimEnd('/') + pathAndQuery;
}
