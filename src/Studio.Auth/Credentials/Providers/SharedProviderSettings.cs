using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Providers;

public static class SharedProviderSettings
{
    public static readonly FlagSetting Enabled = new(
        "auth_oauth_enabled",
        true,
        "Provider sign-in",
        "Users can sign in with the providers that you have set up, such as Google or GitHub."
    );

    public static readonly ListSetting GoogleDomains = new(
        "oauth2.google.allowed_domains",
        "Google Workspace domains",
        "Only Google accounts from these domains can sign up, sign in or be linked. Leave it empty to allow all."
    )
    {
        Check = entry => Uri.CheckHostName(entry) is UriHostNameType.Dns ? null : "is not a domain such as example.com",
    };
}
