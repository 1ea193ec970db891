using Studio.Auth.Credentials.Providers.Definitions;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Providers;

/// <summary>Every provider, and their part of the settings catalogue.</summary>
internal static class ProviderCatalogue
{
    public const string IssuerPrefix = "oidc-";

    private static readonly ProviderDefinition[] Definitions =
    [
        OpenIdProviders.Google,
        OAuthProviders.GitHub,
        AppleProvider.Definition,
        MicrosoftProvider.Definition,
        OAuthProviders.Facebook,
        OAuthProviders.X,
        OAuthProviders.GitLab,
        OAuthProviders.Discord,
        OpenIdProviders.LinkedIn,
        OpenIdProviders.Slack,
        OpenIdProviders.Twitch,
        OAuthProviders.Spotify,
        OAuthProviders.Bitbucket,
        OAuthProviders.Notion,
        OAuthProviders.Patreon,
        OpenIdProviders.Generic("oidc", "OpenID Connect"),
    ];

    private static readonly ProviderSettings[] Fixed =
    [
        .. Definitions.Select(definition => new ProviderSettings(definition)),
    ];

    /// <summary>Further OpenID Connect issuers, each under a name that the admin chooses.</summary>
    public static readonly SettingFamily Issuers = new($"oauth2.{IssuerPrefix}", name => Issuer(name).All);

    public static IEnumerable<Setting> FixedSettings =>
        Fixed.SelectMany(provider => provider.All).Append(ProviderSettings.Timeout);

    public static IReadOnlyList<SettingGroup> SettingPatterns
    {
        get
        {
            var any = new ProviderSettings(
                new("<provider>", "", Declarations.Endpoints("", "", ""))
                {
                    IdTokens = new(""),
                    Emails = new(null, "", ""),
                }
            );
            var issuer = Issuer("<name>");
            var particular = Fixed.SelectMany(provider =>
                provider.All.Where(setting => setting.Aliases.Count > 0 || provider.Own.Contains(setting))
            );
            return
            [
                new("providers", "Every provider", [.. any.All, ProviderSettings.Timeout]),
                new("particular-providers", "Particular providers", [.. particular, issuer.Issuer, issuer.ClientAuth]),
            ];
        }
    }

    public static IEnumerable<ProviderSettings> In(SettingsSnapshot snapshot) =>
        Fixed.Concat(Issuers.NamesIn(snapshot.KeysInUse).Select(Issuer));

    /// <summary>Any well-formed issuer name is found, whether or not it is set up.</summary>
    public static ProviderSettings? Find(string id) =>
        id.StartsWith(IssuerPrefix, StringComparison.Ordinal)
        && id[IssuerPrefix.Length..] is var name
        && SettingFamily.IsName(name)
            ? Issuer(name)
            : Fixed.FirstOrDefault(provider => provider.Provider.Id == id);

    private static ProviderSettings Issuer(string name) => new(OpenIdProviders.Generic(IssuerPrefix + name, name));
}
