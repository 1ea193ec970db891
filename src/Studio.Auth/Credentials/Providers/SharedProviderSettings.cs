using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Providers;

public static class SharedProviderSettings
{
    public static readonly FlagSetting Enabled = new(
        "auth_oauth_enabled",
        true,
        "Provider sign-in",
        "Sign-in with the OAuth and OpenID Connect providers that are set up."
    );

    public static readonly ListSetting GoogleDomains = new(
        "oauth2.google.allowed_domains",
        "Google Workspace domains",
        "Only Google accounts of these domains can sign in or be linked, on every API. Empty allows any."
    )
    {
        Check = entry => Uri.CheckHostName(entry) is UriHostNameType.Dns ? null : "is not a domain such as example.com",
    };
}
