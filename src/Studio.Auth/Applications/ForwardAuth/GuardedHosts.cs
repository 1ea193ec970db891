using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Applications.ForwardAuth;

/// <summary>The hosts that share one sign-in through the forward auth cookie.</summary>
[Service]
public sealed class GuardedHosts(LiveSettings settings, PublicAddress publicAddress)
{
    /// <summary>Null if none is set, or if this server is not under it: browsers would then refuse the cookie.</summary>
    public string? CookieDomain =>
        ForwardAuthSettings.ParseDomain(settings.Get(ForwardAuthSettings.CookieDomain)) is { } domain
        && IsUnder(publicAddress.Url, domain)
            ? domain
            : null;

    /// <summary>
    /// Whether a browser may be sent there after signing in. That is all: unlike an allowed return URL, a guarded app is
    /// never handed a code, which would buy it tokens for the account.
    /// </summary>
    public bool AllowsReturnTo(string target) =>
        CookieDomain is not null && WebUrl.Parse(target) is { } url && ReceivesCookie(url);

    public bool ReceivesCookie(Uri url)
    {
        var isSecureEnough = url.Scheme == Uri.UriSchemeHttps || publicAddress.Url.Scheme == Uri.UriSchemeHttp;
        var isInScope = CookieDomain is { } domain ? IsUnder(url, domain) : url.IdnHost == publicAddress.Url.IdnHost;
        return isSecureEnough && isInScope;
    }

    private static bool IsUnder(Uri url, string domain) =>
        url.IdnHost == domain || url.IdnHost.EndsWith($".{domain}", StringComparison.Ordinal);
}
