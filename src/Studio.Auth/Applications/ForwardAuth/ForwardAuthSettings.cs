using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Applications.ForwardAuth;

public static class ForwardAuthSettings
{
    public static readonly TextSetting CookieDomain = new(
        "forward_auth.cookie_domain",
        "",
        "Domain of the guarded apps",
        "A domain that this server is under, such as example.com. One sign-in then opens every app under it that your "
            + "proxy guards. All its hosts receive a cookie that passes the proxy, and opens nothing else."
    )
    {
        Check = text =>
            ParseDomain(text) is null ? "must be a domain such as example.com, with no scheme or port" : null,
    };

    // nginx answers 500 when a reply's headers pass 4 KB. The rest is for their names, and for the other headers.
    public static readonly NumberSetting MaxHeaderBytes = new(
        "forward_auth.max_header_bytes",
        3600,
        1000,
        100_000,
        "Most bytes in the identity headers",
        "Roles that do not fit are left out of X-Auth-Roles. The default suits nginx's buffer of 4 KB, "
            + "so enlarge your proxy's buffer before you raise it."
    );

    /// <summary>As browsers spell it. They ignore a leading dot, and refuse a cookie for a top-level domain.</summary>
    internal static string? ParseDomain(string text)
    {
        var name = text.Trim('.');
        var isDomain = name.Contains('.') && Uri.CheckHostName(name) is UriHostNameType.Dns;
        return isDomain ? WebUrl.Parse($"https://{name}")?.IdnHost : null;
    }
}
