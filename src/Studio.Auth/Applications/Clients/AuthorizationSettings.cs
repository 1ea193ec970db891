using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Applications.Clients;

/// <summary>
/// Stricter rules for applications than OpenID Connect asks for. Each is off by default, since it refuses some stock
/// clients.
/// </summary>
public static class AuthorizationSettings
{
    public static readonly FlagSetting RequirePkce = new(
        "oidc.require_pkce",
        false,
        "Require PKCE of every application",
        "PKCE makes a stolen authorization code useless. When off, only applications without a secret must use it."
    );

    public static readonly FlagSetting LeastAccess = new(
        "oidc.least_access",
        false,
        "Applications get only what is listed for them",
        "An application that lists no grants gets only the code flow, or client credentials if it has no "
            + "return URL. One that lists no standard scopes gets openid, profile and email. "
            + "When off, it gets them all."
    );

    public static readonly FlagSetting AlwaysAsk = new(
        "oidc.always_ask_consent",
        false,
        "Ask at every sign-in to an application",
        "Users confirm each sign-in, even to your own applications, and before the hosted pages hand a code to "
            + "your app. When off, only third-party applications ask for consent, and the answer is remembered."
    );

    public static readonly FlagSetting ConfirmLogout = new(
        "oidc.confirm_logout",
        false,
        "Ask before every sign-out",
        "When off, an application that sends the user's current ID token signs them out without asking."
    );
}
