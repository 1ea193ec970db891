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
        "How long one sign-in waits for a provider, over all of its calls."
    );

    public ProviderSettings(ProviderDefinition provider)
    {
        Provider = provider;
        var options = provider.Options;

        Enabled = new(Key("enabled"), true, "Enabled", "Off keeps the settings and the links, and stops sign-in.");
        DisplayName = new(Key("display_name"), provider.Name, "Name", "What the sign-in button says.")
        {
            MaxLength = 60,
        };
        ClientId = new(Key("client_id"), "", "Client ID", "From the application that you registered with the provider.")
        {
            Aliases = ShortName("client_id", "github", "google", "oidc"),
            Variables = Variable("CLIENT_ID"),
        };
        Scopes = new(
            Key("scopes"),
            string.Join(' ', options.Scope),
            "Scopes",
            "Separated by spaces. Empty means the usual ones."
        )
        {
            Aliases = ShortName("scopes", "oidc"),
        };
        RedirectUris = new(
            Key("allowed_redirect_uris"),
            "Allowed redirect URIs",
            "For the Collections API: where the provider may send users, besides the origin of the app address."
        )
        {
            Check = entry => WebUrl.Parse(entry) is { Fragment: "" } ? null : "is not an http or https address",
        };
        Issuer = new(
            Key("issuer"),
            "",
            "Issuer",
            provider.IsGeneric
                ? "Its address, below which is /.well-known/openid-configuration."
                : "What ID tokens must name as their issuer. Empty means the provider's own."
        )
        {
            Aliases = ShortName("issuer", "oidc"),
            Check = UrlProblem,
        };
        ClientAuth = new(
            Key("client_auth"),
            ["auto", "basic", "post"],
            "Client authentication",
            "How the secret is sent. auto follows discovery, and is post without it."
        );

        TrustEmails = new(
            Key("trust_emails"),
            false,
            "Trust every email address",
            "For an issuer or a self-managed server that you control. "
                + "Any address that it gives counts as verified, and opens the account "
                + "that has it. It does not apply to a provider's own service."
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
            "Where the code is redeemed. "
                + "Once it is on another host, the provider's own profile and keys endpoints no longer apply."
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
            "For GitHub and Bitbucket. Empty means /emails below the profile endpoint."
        );
        KeysUrl = Endpoint(
            "jwks_url",
            provider.IdTokens?.KeysUrl ?? "",
            "Keys endpoint",
            "The keys that sign ID tokens, for providers that have them."
        );

        ClientSecret = new(
            Key("client_secret"),
            "",
            "Client secret",
            "It must be entered again when the place that it is sent to changes."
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
            : "must be an https address, or an http one on loopback";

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
