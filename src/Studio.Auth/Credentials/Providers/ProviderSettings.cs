using Studio.Auth.Credentials.Providers.Definitions;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Providers;

/// <summary>One provider's entries in the settings catalogue.</summary>
internal sealed class ProviderSettings
{
    public static readonly DurationSetting Timeout = new(
        "oauth2.timeout_seconds",
        TimeSpan.FromSeconds(10),
        TimeSpan.FromSeconds(1),
        TimeSpan.FromSeconds(60),
        "Time limit",
        "How long a sign-in waits for the provider, in total."
    );

    public ProviderSettings(ProviderDefinition provider)
    {
        Provider = provider;
        var options = provider.Options;

        Enabled = new(
            Key("enabled"),
            true,
            "Enabled",
            "When off, nobody can sign in with it. Its settings and linked accounts are kept."
        );
        DisplayName = new(Key("display_name"), provider.Name, "Name", "What the sign-in button says.")
        {
            MaxLength = 60,
        };
        ClientId = new(Key("client_id"), "", "Client ID", "The provider shows it once you have added your app there.")
        {
            Aliases = ShortName("client_id", "github", "google", "oidc"),
            Variables = Variable("CLIENT_ID"),
        };
        Scopes = new(
            Key("scopes"),
            string.Join(' ', options.Scope),
            "Scopes",
            "What to ask the provider for, separated by spaces. Leave it empty for the usual ones."
        )
        {
            Aliases = ShortName("scopes", "oidc"),
        };
        RedirectUris = new(
            Key("allowed_redirect_uris"),
            "Allowed return URLs",
            "For the Collections API: the redirect URIs that the provider may send users back to. "
                + "Any on the App URL's origin is already allowed."
        )
        {
            Check = entry => WebUrl.Parse(entry) is { Fragment: "" } ? null : "is not an http or https URL",
        };
        Issuer = new(
            Key("issuer"),
            "",
            "Issuer",
            provider.IsGeneric
                ? "The provider's URL, without /.well-known/openid-configuration."
                : "The issuer that ID tokens must name. Leave it empty for the provider's own."
        )
        {
            Aliases = ShortName("issuer", "oidc"),
            Check = UrlProblem,
        };
        ClientAuth = new(
            Key("client_auth"),
            [("auto", "Automatic"), ("basic", "In the Authorization header"), ("post", "In the request body")],
            "Client authentication",
            "How the client secret is sent. "
                + "Automatic follows the provider's discovery document, or else uses the request body."
        );

        TrustEmails = new(
            Key("trust_emails"),
            false,
            "Trust every email address",
            "Only for a server that you run yourself. "
                + "Every email address that it sends counts as verified, and signs in to the account that has it. "
                + "It has no effect on a provider's public service."
        );

        AuthorizationUrl = Endpoint(
            "authorization_url",
            options.AuthorizationEndpoint,
            "Authorization endpoint",
            "Where users are sent to sign in. Each endpoint defaults to the provider's own."
        );
        TokenUrl = Endpoint(
            "token_url",
            options.TokenEndpoint,
            "Token endpoint",
            "Where the code is exchanged for tokens. "
                + "If you move it to another host, set the profile and keys endpoints too."
        );
        UserinfoUrl = Endpoint(
            "userinfo_url",
            options.UserInformationEndpoint,
            "Profile endpoint",
            "Where the user's profile is read."
        );
        EmailsUrl = Endpoint(
            "emails_url",
            "",
            "Emails endpoint",
            "For GitHub and Bitbucket. Leave it empty to use /emails under the profile endpoint."
        );
        KeysUrl = Endpoint(
            "jwks_url",
            provider.IdTokens?.KeysUrl ?? "",
            "Keys endpoint",
            "Where the keys that sign ID tokens are published (the JWKS URL)."
        );

        ClientSecret = new(
            Key("client_secret"),
            "",
            "Client secret",
            "The provider shows it with the client ID. Enter it again if you change where it is sent."
        )
        {
            IsSecret = true,
            Aliases = ShortName("client_secret", "github", "google", "oidc"),
            Variables = Variable("CLIENT_SECRET"),
            SentTo = provider.IsGeneric ? [TokenUrl, Issuer] : [TokenUrl, .. provider.OwnSettings.Where(IsTokenHost)],
        };

        // A secret that is signed with a stored key is as good as the key for its lifetime, so the key is guarded
        // alike.
        Own = [.. provider.OwnSettings.Select(own => own.IsSecret ? own.WhenSentTo(TokenUrl) : own)];
        Main = provider switch
        {
            { IsGeneric: true } => [Enabled, DisplayName, Issuer, ClientId, ClientSecret],
            { SignSecret: null } => [Enabled, ClientId, ClientSecret, .. Own],
            _ => [Enabled, ClientId, .. Own],
        };
        Setting?[] advanced =
        [
            DisplayName,
            ClientSecret,
            RedirectUris,
            Scopes,
            AuthorizationUrl,
            TokenUrl,
            UserinfoUrl,
            provider.Emails is null ? null : EmailsUrl,
            provider.IdTokens is null ? null : KeysUrl,
            provider.IdTokens is null ? null : Issuer,
            provider.IsGeneric ? ClientAuth : null,
            TrustEmails,
        ];
        Advanced = [.. advanced.OfType<Setting>().Except(Main)];
    }

    public ProviderDefinition Provider { get; }
    public FlagSetting Enabled { get; }
    public TextSetting DisplayName { get; }
    public TextSetting ClientId { get; }
    public TextSetting ClientSecret { get; }
    public TextSetting Scopes { get; }
    public ListSetting RedirectUris { get; }
    public TextSetting Issuer { get; }
    public ChoiceSetting ClientAuth { get; }
    public FlagSetting TrustEmails { get; }
    public TextSetting AuthorizationUrl { get; }
    public TextSetting TokenUrl { get; }
    public TextSetting UserinfoUrl { get; }
    public TextSetting EmailsUrl { get; }
    public TextSetting KeysUrl { get; }
    public IReadOnlyList<TextSetting> Own { get; }

    /// <summary>What nearly every set-up needs.</summary>
    public IReadOnlyList<Setting> Main { get; }
    public IReadOnlyList<Setting> Advanced { get; }
    public IReadOnlyList<Setting> All => [.. Main, .. Advanced];

    public static string? UrlProblem(string text) =>
        WebUrl.Parse(text) is { Fragment: "" } and ({ Scheme: "https" } or { IsLoopback: true })
            ? null
            : "must be an https URL, or http on localhost";

    /// <summary>How an endpoint refers to one of the provider's own settings.</summary>
    public static string PlaceholderOf(Setting own) => $"{{{own.Key.Split('.')[^1]}}}";

    private bool IsTokenHost(Setting own) =>
        Provider.Options.TokenEndpoint.StartsWith(PlaceholderOf(own), StringComparison.Ordinal);

    private string Key(string field) => $"oauth2.{Provider.Id}.{field}";

    private SettingAlias[] ShortName(string field, params string[] providers) =>
        providers.Contains(Provider.Id) ? [$"oauth_{Provider.Id}_{field}"] : [];

    private string[] Variable(string field) =>
        Provider.Id is "github" or "google" ? [$"{Provider.Id.ToUpperInvariant()}_{field}"] : [];

    private TextSetting Endpoint(string field, string byDefault, string label, string help) =>
        new(Key(field), byDefault, label, help) { Check = text => text == byDefault ? null : UrlProblem(text) };
}
