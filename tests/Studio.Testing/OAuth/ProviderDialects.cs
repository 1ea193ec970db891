using System.Security.Cryptography;
using System.Text;

namespace Studio.Testing.OAuth;

public static class ProviderDialects
{
    public const string MicrosoftTenant = "11111111-2222-3333-4444-555555555555";
    public const string Picture = "https://pictures.example.com/alice.png";

    public static readonly IReadOnlyList<ProviderDialect> BuiltIn =
    [
        new("google", "openid", "email", "profile")
        {
            Issuer = "accounts.google.com",
            IdToken = (user, _) => Standard(user),
            Profile = Standard,
        },
        new("github", "user:email")
        {
            TokenErrorStatus = 200,
            Profile = user => new
            {
                id = user.Id,
                login = "alice",
                name = user.Name,
                email = (string?)null,
                avatar_url = Picture,
            },
            Emails = user =>
                new[]
                {
                    (Email: "old@example.com", Primary: false, Verified: true),
                    (user.Email, Primary: true, user.Verified),
                }
                    .Where(entry => entry.Email is not null)
                    .Select(entry => new
                    {
                        email = entry.Email,
                        primary = entry.Primary,
                        verified = entry.Verified,
                    }),
            AcceptsProfileRequest = (request, _) => request.Headers.UserAgent.Count > 0,
        },
        new("gitlab", "read_user")
        {
            Profile = user => new
            {
                id = user.Id,
                name = user.Name,
                email = user.Email,
                confirmed_at = user.Verified ? "2024-01-02T03:04:05Z" : null,
                avatar_url = Picture,
            },
        },
        new("facebook", "email")
        {
            NeverVouches = true,
            TokenError = error => new
            {
                error = new
                {
                    message = error,
                    type = "OAuthException",
                    code = 100,
                },
            },
            Profile = user => new
            {
                id = $"{user.Id}",
                name = user.Name,
                email = user.Email,
                picture = new { data = new { url = Picture } },
            },
            AcceptsProfileRequest = (request, token) =>
                $"{request.Query["fields"]}".Split(',').Contains("email")
                && request.Query["appsecret_proof"]
                    == Convert.ToHexStringLower(
                        HMACSHA256.HashData(
                            Encoding.UTF8.GetBytes(ProviderDouble.ClientSecret),
                            Encoding.UTF8.GetBytes(token)
                        )
                    ),
        },
        new("microsoft", "openid", "profile", "email")
        {
            Issuer = $"https://login.microsoftonline.com/{MicrosoftTenant}/v2.0",
            IdToken = (user, _) =>
                new
                {
                    sub = "pairwise",
                    tid = MicrosoftTenant,
                    oid = $"{user.Id}",
                    name = user.Name,
                    email = user.Email,
                    xms_edov = user.Verified ? "1" : null,
                },
            Profile = user => new
            {
                sub = "pairwise",
                name = user.Name,
                email = user.Email,
            },
            Subject = user => $"{MicrosoftTenant}:{user.Id}",
        },
        new("discord", "identify", "email")
        {
            Profile = user => new
            {
                id = $"{user.Id}",
                username = "alice",
                global_name = user.Name,
                avatar = "8342729096ea",
                email = user.Email,
                verified = user.Verified,
            },
        },
        new("twitch", "openid", "user:read:email")
        {
            Issuer = "https://id.twitch.tv/oauth2",
            TokenError = error => new { status = 400, message = error },
            IdToken = (user, asked) =>
                $"{asked["claims"]}".Contains("email_verified", StringComparison.Ordinal)
                    ? new
                    {
                        sub = $"{user.Id}",
                        preferred_username = user.Name,
                        email = user.Email,
                        email_verified = user.Verified,
                    }
                    : new { sub = $"{user.Id}" },
            Profile = user => new
            {
                data = new[]
                {
                    new
                    {
                        id = $"{user.Id}",
                        display_name = user.Name,
                        email = user.Email,
                    },
                },
            },
            AcceptsProfileRequest = (request, _) => request.Headers["Client-Id"] == ProviderDouble.ClientId,
        },
        new("spotify", "user-read-email")
        {
            NeverVouches = true,
            Profile = user => new
            {
                id = $"{user.Id}",
                display_name = user.Name,
                email = user.Email,
                images = Array.Empty<object>(),
            },
        },
        new("linkedin", "openid", "profile", "email")
        {
            RefusesPkce = true,
            EchoesNonce = false,
            Issuer = "https://www.linkedin.com/oauth",
            IdToken = (user, _) =>
                new
                {
                    sub = $"{user.Id}",
                    name = user.Name,
                    email = user.Email,
                    email_verified = user.Verified ? "true" : null,
                },
            Profile = Standard,
        },
        new("slack", "openid", "profile", "email")
        {
            TokenErrorStatus = 200,
            TokenError = error => new { ok = false, error },
            Issuer = "https://slack.com",
            IdToken = (user, _) => Slack(user),
            Profile = Slack,
            Subject = user => $"U{user.Id}",
        },
        new("bitbucket", "account", "email")
        {
            NeedsBasicAuth = true,
            Profile = user => new
            {
                uuid = $"{{{user.Id}}}",
                display_name = user.Name,
                links = new { avatar = new { href = Picture } },
            },
            Emails = user => new
            {
                pagelen = 10,
                values = new[]
                {
                    new
                    {
                        email = user.Email,
                        is_primary = true,
                        is_confirmed = user.Verified,
                    },
                },
            },
            Subject = user => $"{{{user.Id}}}",
        },
        new("notion")
        {
            NeverVouches = true,
            NeedsBasicAuth = true,
            NeedsParameter = ("owner", "user"),
            Profile = user => new
            {
                id = "the-bot",
                name = "The bot",
                bot = new
                {
                    owner = new
                    {
                        user = new
                        {
                            id = $"{user.Id}",
                            name = user.Name,
                            person = new { email = user.Email },
                        },
                    },
                },
            },
            AcceptsProfileRequest = (request, _) => request.Headers.ContainsKey("Notion-Version"),
        },
        new("patreon", "identity", "identity[email]")
        {
            Profile = user => new
            {
                data = new
                {
                    id = $"{user.Id}",
                    attributes = new
                    {
                        email = user.Email,
                        full_name = user.Name,
                        is_email_verified = user.Verified,
                    },
                },
            },
            AcceptsProfileRequest = (request, _) =>
                request.QueryString.Value?.Contains("fields%5Buser%5D=email", StringComparison.Ordinal) is true,
        },
        new("apple", "name", "email")
        {
            NeedsParameter = ("response_mode", "form_post"),
            Issuer = "https://appleid.apple.com",
            IdToken = (user, _) =>
                new
                {
                    sub = $"{user.Id}",
                    email = user.Email,
                    email_verified = user.Verified ? "true" : "false",
                },
        },
        new("twitter", "users.read", "tweet.read", "users.email")
        {
            NeedsBasicAuth = true,
            NeedsPkce = true,
            Profile = user => new
            {
                data = new
                {
                    id = $"{user.Id}",
                    name = user.Name,
                    verified = true,
                    confirmed_email = user.Verified ? user.Email : null,
                },
            },
            AcceptsProfileRequest = (request, _) =>
                $"{request.Query["user.fields"]}".Split(',').Contains("confirmed_email"),
        },
    ];

    /// <summary>
    /// Any other id is an OpenID Connect issuer that keeps the profile out of its ID tokens, as the standard has it.
    /// </summary>
    public static ProviderDialect For(string id, string url) =>
        BuiltIn.FirstOrDefault(dialect => dialect.Id == id)
        ?? new(id, "openid", "email")
        {
            NeedsBasicAuth = true,
            Issuer = url,
            IdToken = (user, _) => new { sub = $"{user.Id}" },
            Profile = Standard,
        };

    private static object Standard(TestProfile user) =>
        new
        {
            sub = $"{user.Id}",
            email = user.Email,
            email_verified = user.Verified,
            name = user.Name,
            picture = Picture,
        };

    private static Dictionary<string, object?> Slack(TestProfile user) =>
        new()
        {
            ["ok"] = true,
            ["sub"] = $"U{user.Id}",
            ["https://slack.com/user_id"] = $"U{user.Id}",
            ["https://slack.com/team_id"] = "T0123",
            ["email"] = user.Email,
            ["email_verified"] = user.Verified,
            ["name"] = user.Name,
        };
}
