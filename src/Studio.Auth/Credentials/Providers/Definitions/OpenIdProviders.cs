using static Studio.Auth.Credentials.Providers.Definitions.Declarations;

namespace Studio.Auth.Credentials.Providers.Definitions;

/// <summary>Providers that answer with an ID token.</summary>
internal static class OpenIdProviders
{
    public static readonly ProviderDefinition Google = new(
        "google",
        "Google",
        Endpoints(
                "https://accounts.google.com/o/oauth2/v2/auth",
                "https://oauth2.googleapis.com/token",
                "https://www.googleapis.com/oauth2/v3/userinfo"
            )
            .Scopes("openid", "email", "profile")
            .ReadingStandardClaims()
    )
    {
        IdTokens = new(
            "https://www.googleapis.com/oauth2/v3/certs",
            "https://accounts.google.com",
            "accounts.google.com"
        ),
        ConsoleUrl = "https://console.cloud.google.com/apis/credentials",
        Guide =
        [
            "Set up the consent screen, then create an OAuth client ID for a web application.",
            "Add the callback URL to its authorized redirect URIs.",
        ],
    };

    public static readonly ProviderDefinition Twitch = new(
        "twitch",
        "Twitch",
        Endpoints(
                "https://id.twitch.tv/oauth2/authorize",
                "https://id.twitch.tv/oauth2/token",
                "https://api.twitch.tv/helix/users"
            )
            .Scopes("openid", "user:read:email")
            .Asking(
                "claims",
                """{"id_token":{"email":null,"email_verified":null,"preferred_username":null,"picture":null}}"""
            )
            .ReadingStandardClaims()
            .Reading(
                id: "data.0.id",
                email: "data.0.email",
                name: "data.0.display_name",
                picture: "data.0.profile_image_url"
            )
    )
    {
        IdTokens = new("https://id.twitch.tv/oauth2/keys", "https://id.twitch.tv/oauth2") { IsWholeProfile = true },
        ProfileHeaders = call => new() { ["Client-Id"] = call.ClientId },
        ConsoleUrl = "https://dev.twitch.tv/console/apps",
        Guide =
        [
            "Register a confidential application with the callback URL as its OAuth redirect URL.",
            "Create a new secret.",
        ],
    };

    public static readonly ProviderDefinition LinkedIn = new(
        "linkedin",
        "LinkedIn",
        Endpoints(
                "https://www.linkedin.com/oauth/v2/authorization",
                "https://www.linkedin.com/oauth/v2/accessToken",
                "https://api.linkedin.com/v2/userinfo"
            )
            .Scopes("openid", "profile", "email")
            .ReadingStandardClaims()
    )
    {
        IdTokens = new(
            "https://www.linkedin.com/oauth/openid/jwks",
            "https://www.linkedin.com/oauth",
            "https://www.linkedin.com"
        )
        {
            EchoesNonce = false,
        },
        Pkce = PkceUse.Never,
        ConsoleUrl = "https://www.linkedin.com/developers/apps",
        Guide =
        [
            "Create an app and add the product Sign In with LinkedIn using OpenID Connect.",
            "Under Auth, add the callback URL as a redirect URL.",
        ],
    };

    public static readonly ProviderDefinition Slack = new(
        "slack",
        "Slack",
        Endpoints(
                "https://slack.com/openid/connect/authorize",
                "https://slack.com/api/openid.connect.token",
                "https://slack.com/api/openid.connect.userInfo"
            )
            .Scopes("openid", "profile", "email")
            .Reading(id: "https://slack.com/user_id")
            .ReadingStandardClaims()
    )
    {
        IdTokens = new("https://slack.com/openid/connect/keys", "https://slack.com"),
        Pkce = PkceUse.Never,
        ConsoleUrl = "https://api.slack.com/apps",
        Guide =
        [
            "Create an app.",
            "Under OAuth & Permissions, add the callback URL as a redirect URL, and the user scopes openid, "
                + "profile and email.",
        ],
    };

    public static ProviderDefinition Generic(string id, string name) =>
        new(id, name, Endpoints("", "", "").Scopes("openid", "email", "profile").ReadingStandardClaims())
        {
            IsGeneric = true,
            CanBeSelfHosted = true,
            IdTokens = new(KeysUrl: ""),
            Guide =
            [
                "At your issuer, register a confidential web client for the authorization code flow, "
                    + "with the callback URL as its redirect URI.",
                "Enter the issuer, and the endpoints are discovered. "
                    + "For a server without discovery, enter the endpoints instead.",
            ],
        };
}
