using Studio.Auth.Credentials.Providers.Definitions;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Providers;

/// <summary>
/// A provider as it is set up at one revision of the settings, so that no secret meets another revision's endpoint.
/// </summary>
internal sealed class ProviderSetup(ProviderSettings keys, SettingsSnapshot snapshot)
{
    public ProviderSettings Keys => keys;
    public ProviderDefinition Definition => keys.Provider;
    public string Id => Definition.Id;
    public string Name => Get(keys.DisplayName);
    public string ClientId => Get(keys.ClientId);
    public IEnumerable<string> Scopes => Get(keys.Scopes).Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);

    /// <summary>An admin entered the token endpoint, so it may be one that gives no ID token.</summary>
    public bool HasExplicitEndpoints => IsChanged(keys.TokenUrl);
    public string? Issuer => Expanded(Get(keys.Issuer));
    public string? AuthorizationUrl => Expanded(Get(keys.AuthorizationUrl));
    public string? TokenUrl => Expanded(Get(keys.TokenUrl));
    public string? UserinfoUrl => BesideToken(keys.UserinfoUrl);
    public string? KeysUrl => BesideToken(keys.KeysUrl);

    /// <summary>
    /// User 1 of one installation is not user 1 of the next, so links do not carry over when the address changes.
    /// </summary>
    public string Realm
    {
        get
        {
            if (Definition.IsGeneric)
                return Issuer?.TrimEnd('/') ?? OriginOf(TokenUrl);
            if (Definition.CanBeSelfHosted && OriginOf(TokenUrl) != OwnOriginOf(keys.TokenUrl))
                return OriginOf(TokenUrl);
            return "";
        }
    }

    /// <summary>
    /// Somebody's own installation of the product, which may never have checked an address: GitLab does not by default.
    /// Endpoints that are overridden to loopback stand in for the provider's own service, as a double in tests does.
    /// </summary>
    public bool IsSelfManaged =>
        Definition is { CanBeSelfHosted: true, IsGeneric: false }
        && (
            OriginOf(Expanded(keys.TokenUrl.DefaultText)) != OwnOriginOf(keys.TokenUrl)
            || ForeignEndpoints().Any(url => !url.IsLoopback)
        );

    public bool TrustsEveryAddress =>
        Get(keys.TrustEmails) && (Definition.IsGeneric || IsSelfManaged || ForeignEndpoints().Any());

    public bool IsUntouched => keys.All.All(setting => setting == keys.Enabled || !IsChanged(setting));

    public bool IsOn => Get(keys.Enabled) && !Missing().Any();

    public T Get<T>(Setting<T> setting)
        where T : notnull => snapshot.Get(setting);

    public string ClientSecret(DateTime now) => Definition.SignSecret?.Invoke(this, now) ?? Get(keys.ClientSecret);

    /// <summary>Whether an address counts as verified, given what the provider said about it.</summary>
    public bool Believes(bool vouched) => TrustsEveryAddress || (vouched && !IsSelfManaged);

    /// <summary>The settings that must still be filled in.</summary>
    public IEnumerable<Setting> Missing()
    {
        TextSetting[] credentials =
            Definition.SignSecret is not null && !IsChanged(keys.ClientSecret) ? [.. keys.Own] : [keys.ClientSecret];
        return credentials.Prepend(keys.ClientId).Where(setting => Get(setting).Length == 0).Concat(MissingEndpoints());
    }

    private static string OriginOf(string? url) => WebUrl.Parse(url)?.GetLeftPart(UriPartial.Authority) ?? "";

    private string OwnOriginOf(TextSetting endpoint) =>
        OriginOf(Expanded(endpoint.DefaultText, own => own.DefaultText));

    // Those that have a say in who the user is, and are not at the provider's own service.
    private IEnumerable<Uri> ForeignEndpoints()
    {
        TextSetting[] endpoints = [keys.TokenUrl, keys.UserinfoUrl, keys.EmailsUrl, keys.KeysUrl];
        return endpoints
            .Select(endpoint => Expanded(Get(endpoint)))
            .Where(url => !endpoints.Select(OwnOriginOf).Contains(OriginOf(url)))
            .Select(WebUrl.Parse)
            .OfType<Uri>();
    }

    private IEnumerable<Setting> MissingEndpoints()
    {
        if (Definition.IsGeneric && Issuer is not null)
            yield break;
        if (Definition.IsGeneric && (TokenUrl is null || KeysUrl is not null))
        {
            yield return keys.Issuer;
            yield break;
        }

        if (AuthorizationUrl is null)
            yield return keys.AuthorizationUrl;
        if (UserinfoUrl is null && KeysUrl is null)
            yield return Definition.IdTokens is { IsWholeProfile: true } ? keys.KeysUrl : keys.UserinfoUrl;
    }

    private bool IsChanged(Setting setting) => snapshot.TextOf(setting) != setting.DefaultText;

    // Tokens from somebody's own server must not be sent to, or checked against, the provider's public one.
    private string? BesideToken(TextSetting endpoint) =>
        IsChanged(endpoint) || OriginOf(TokenUrl) == OriginOf(Expanded(keys.TokenUrl.DefaultText))
            ? Expanded(Get(endpoint))
            : null;

    private string? Expanded(string url, Func<TextSetting, string>? valueOf = null) =>
        url.Length == 0
            ? null
            : keys
                .Own.Where(own => !own.IsSecret)
                .Aggregate(url, (text, own) =>
                    text.Replace(
                        ProviderSettings.PlaceholderOf(own),
                        (valueOf?.Invoke(own) ?? Get(own)).TrimEnd('/'),
                        StringComparison.Ordinal
                    )
                );
}
