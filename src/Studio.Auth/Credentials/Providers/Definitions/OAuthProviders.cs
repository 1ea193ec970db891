using System.Security.Cryptography;
using System.Text;
using AspNet.Security.OAuth.Discord;
using AspNet.Security.OAuth.GitHub;
using Duende.IdentityModel;
using static Studio.Auth.Credentials.Providers.Definitions.Declarations;

namespace Studio.Auth.Credentials.Providers.Definitions;

/// <summary>Providers that speak plain OAuth 2.0 and have a profile of their own shape.</summary>
internal static class OAuthProviders
{
    public static readonly ProviderDefinition GitHub = new(
        "github",
        "GitHub",
        new GitHubAuthenticationOptions().Scopes("read:user", "user:email").Reading(name: "name", picture: "avatar_url")
    )
    {
        Emails = new(Items: null, Primary: "primary", Verified: "verified"),
        CanBeSelfHosted = true,
        ConsoleUrl = "https://github.com/settings/developers",
        Guide =
        [
            "Create an OAuth app, with the callback URL as its authorization callback URL.",
            "Generate a client secret.",
        ],
    };

    public static readonly ProviderDefinition GitLab = new(
        "gitlab",
        "GitLab",
        Endpoints("{base_url}/oauth/authorize", "{base_url}/oauth/token", "{base_url}/api/v4/user")
            .Scopes("read_user")
            .Reading(id: "id", email: "email", name: "name", picture: "avatar_url")
            .VerifiedWhen(user => user.TextAt("confirmed_at") is not null)
    )
    {
        OwnSettings =
        [
            new("oauth2.gitlab.base_url", "https://gitlab.com", "GitLab URL", "Change it for a self-managed GitLab.")
            {
                Check = ProviderSettings.UrlProblem,
            },
        ],
        CanBeSelfHosted = true,
        ConsoleUrl = "https://gitlab.com/-/user_settings/applications",
        Guide =
        [
            "Add a confidential application with the scope read_user.",
            "Enter the callback URL as its redirect URI.",
        ],
    };

    public static readonly ProviderDefinition Facebook = new(
        "facebook",
        "Facebook",
        Endpoints(
                "https://www.facebook.com/v24.0/dialog/oauth",
                "https://graph.facebook.com/v24.0/oauth/access_token",
                "https://graph.facebook.com/v24.0/me"
            )
            .Scopes("email", "public_profile")
            .Reading(id: "id", email: "email", name: "name", picture: "picture.data.url")
    )
    {
        ProfileQuery = call =>
            new()
            {
                ["fields"] = "id,name,email,picture",
                ["appsecret_proof"] = Convert.ToHexStringLower(
                    HMACSHA256.HashData(
                        Encoding.UTF8.GetBytes(call.ClientSecret),
                        Encoding.UTF8.GetBytes(call.AccessToken)
                    )
                ),
            },
        ConsoleUrl = "https://developers.facebook.com/apps",
        Guide =
        [
            "Create an app with Facebook Login and the email permission.",
            "Add the callback URL to its valid OAuth redirect URIs.",
            "The app ID is the client ID.",
        ],
    };

    public static readonly ProviderDefinition Discord = new(
        "discord",
        "Discord",
        new DiscordAuthenticationOptions()
            .Scopes("identify", "email")
            .Reading(verified: "verified", name: "global_name")
            .Computing(JwtClaimTypes.Picture, user =>
                user.TextAt("avatar") is { } hash
                    ? $"https://cdn.discordapp.com/avatars/{user.TextAt("id")}/{hash}.png"
                    : null
            )
    )
    {
        ConsoleUrl = "https://discord.com/developers/applications",
        Guide =
        [
            "Create an application.",
            "Under OAuth2, add the callback URL as a redirect and reset the client secret to see it.",
        ],
    };

    public static readonly ProviderDefinition Spotify = new(
        "spotify",
        "Spotify",
        Endpoints(
                "https://accounts.spotify.com/authorize",
                "https://accounts.spotify.com/api/token",
                "https://api.spotify.com/v1/me"
            )
            .Scopes("user-read-email")
            .Reading(id: "id", email: "email", name: "display_name", picture: "images.0.url")
    )
    {
        ConsoleUrl = "https://developer.spotify.com/dashboard",
        Guide =
        [
            "Create an app with the callback URL as its redirect URI.",
            "Spotify refuses localhost: on your own machine, serve at 127.0.0.1.",
        ],
    };

    public static readonly ProviderDefinition Bitbucket = new(
        "bitbucket",
        "Bitbucket",
        Endpoints(
                "https://bitbucket.org/site/oauth2/authorize",
                "https://bitbucket.org/site/oauth2/access_token",
                "https://api.bitbucket.org/2.0/user"
            )
            .Scopes("account", "email")
            .Reading(id: "uuid", name: "display_name", picture: "links.avatar.href")
    )
    {
        UsesBasicAuth = true,
        Pkce = PkceUse.Never,
        Emails = new(Items: "values", Primary: "is_primary", Verified: "is_confirmed", Query: "?pagelen=100"),
        ConsoleUrl = "https://bitbucket.org/account/workspaces/",
        Guide =
        [
            "In a workspace's settings, add an OAuth consumer with the callback URL.",
            "Allow it to read the account and its email. Its key is the client ID.",
        ],
    };

    public static readonly ProviderDefinition Notion = new(
        "notion",
        "Notion",
        Endpoints(
                "https://api.notion.com/v1/oauth/authorize",
                "https://api.notion.com/v1/oauth/token",
                "https://api.notion.com/v1/users/me"
            )
            .Asking("owner", "user")
            .Reading(
                id: "bot.owner.user.id",
                email: "bot.owner.user.person.email",
                name: "bot.owner.user.name",
                picture: "bot.owner.user.avatar_url"
            )
    )
    {
        UsesBasicAuth = true,
        ProfileHeaders = _ => new() { ["Notion-Version"] = "2022-06-28" },
        ConsoleUrl = "https://www.notion.so/profile/integrations",
        Guide =
        [
            "Create a public integration with the callback URL as its redirect URI.",
            "Give it the capability to read user information, including email addresses.",
        ],
    };

    public static readonly ProviderDefinition Patreon = new(
        "patreon",
        "Patreon",
        Endpoints(
                "https://www.patreon.com/oauth2/authorize",
                "https://www.patreon.com/api/oauth2/token",
                "https://www.patreon.com/api/oauth2/v2/identity"
            )
            .Scopes("identity", "identity[email]")
            .Reading(
                "data.id",
                "data.attributes.email",
                "data.attributes.is_email_verified",
                "data.attributes.full_name",
                "data.attributes.image_url"
            )
    )
    {
        ProfileQuery = _ => new() { ["fields[user]"] = "email,full_name,image_url,is_email_verified" },
        ConsoleUrl = "https://www.patreon.com/portal/registration/register-clients",
        Guide = ["Create a client for API version 2, with the callback URL as its redirect URI."],
    };

    // The profile's own "verified" is the account's badge, and says nothing about the address.
    public static readonly ProviderDefinition X = new(
        "twitter",
        "X",
        Endpoints(
                "https://x.com/i/oauth2/authorize",
                "https://api.x.com/2/oauth2/token",
                "https://api.x.com/2/users/me"
            )
            .Scopes("users.read", "tweet.read", "users.email")
            .Reading(id: "data.id", email: "data.confirmed_email", name: "data.name", picture: "data.profile_image_url")
            .VerifiedWhen(user => user.TextAt("data.confirmed_email") is not null)
    )
    {
        UsesBasicAuth = true,
        Pkce = PkceUse.Required,
        ProfileQuery = _ => new() { ["user.fields"] = "confirmed_email,profile_image_url" },
        ConsoleUrl = "https://developer.x.com/en/portal/dashboard",
        Guide =
        [
            "Set up user authentication for a web app, with the callback URL, and ask for users' email.",
            "Use the OAuth 2.0 client ID and secret, not the API key.",
        ],
    };
}
