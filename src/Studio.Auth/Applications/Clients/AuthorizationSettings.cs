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
        "Every application needs PKCE",
        "Off, only public applications do."
    );

    public static readonly FlagSetting LeastAccess = new(
        "oidc.least_access",
        false,
        "Applications get only what is listed for them",
        "One with no list of grants gets the code flow, or client credentials if it has no redirect URI. "
            + "One with no list of standard scopes gets openid, profile and email. Off, they get them all."
    );

    public static readonly FlagSetting AlwaysAsk = new(
        "oidc.always_ask_consent",
        false,
        "Ask at every sign-in to an application",
        "The user confirms each one, for your own applications too, "
            + "and before the hosted pages hand a code to your app. "
            + "Off, only third parties need consent, and it is remembered."
    );

    public static readonly FlagSetting ConfirmLogout = new(
        "oidc.confirm_logout",
        false,
        "Ask before every sign-out",
        "Off, an application that shows an ID token of the current sign-in signs the user out with no question."
    );
}
