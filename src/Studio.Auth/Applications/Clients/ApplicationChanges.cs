using System.Text.Json.Nodes;
using static OpenIddict.Abstractions.OpenIddictConstants.GrantTypes;

namespace Studio.Auth.Applications.Clients;

/// <summary>Null leaves a value as it is. An empty text, list or object takes it away, and so does a lifetime of 0.</summary>
/// <param name="Audience">Empty means the application's own id.</param>
/// <param name="GrantTypes">Empty leaves them to the settings.</param>
/// <param name="StandardScopes">Empty leaves them to the settings.</param>
public record ApplicationChanges(
    string? Name = null,
    IReadOnlyList<string>? RedirectUris = null,
    IReadOnlyList<string>? PostLogoutRedirectUris = null,
    bool? ThirdParty = null,
    string? Audience = null,
    IReadOnlyList<string>? Scopes = null,
    IReadOnlyList<string>? GrantTypes = null,
    IReadOnlyList<string>? StandardScopes = null
)
{
    public string? Logo { get; init; }
    public string? BackchannelLogoutUri { get; init; }
    public bool? DeviceFlow { get; init; }
    public IReadOnlyList<string>? Resources { get; init; }
    public bool? OpenToRegisteredClients { get; init; }
    public IReadOnlyList<string>? AllowedRoles { get; init; }
    public IReadOnlyList<long>? AllowedOrganizations { get; init; }
    public IReadOnlyDictionary<string, string>? Claims { get; init; }
    public long? AccessLifetimeSeconds { get; init; }
    public long? RefreshLifetimeSeconds { get; init; }
    public bool? RequirePushedRequests { get; init; }
    public bool? RequireDpop { get; init; }
    public bool? RequirePrivateKeyJwt { get; init; }
    public JsonObject? Jwks { get; init; }
    public string? JwksUri { get; init; }

    /// <summary>After a failure the application may be half changed, and must not be saved.</summary>
    /// <param name="allowsPlainHttp">Whether a redirect may leave the machine unencrypted.</param>
    internal Failure? ApplyTo(Application application, bool allowsPlainHttp)
    {
        if (ApplicationChecks.RefuseValues(this, application.Type, allowsPlainHttp) is { } invalid)
            return invalid;

        ApplyBasics(application);
        ApplyGrants(application);
        ApplyAccess(application);
        ApplyTokens(application);
        ApplyProofs(application);
        return ApplicationChecks.RefuseCombination(application);
    }

    private void ApplyBasics(Application application)
    {
        application.Name = Name?.Trim() ?? application.Name;
        application.Logo = Changed(application.Logo, Logo);
        application.IsThirdParty = ThirdParty ?? application.IsThirdParty;
        application.RedirectUris = Changed(application.RedirectUris, RedirectUris);
        application.PostLogoutRedirectUris = Changed(application.PostLogoutRedirectUris, PostLogoutRedirectUris);
        application.BackchannelLogoutUri = Changed(application.BackchannelLogoutUri, BackchannelLogoutUri);
    }

    // The switch and the list say the same of the device flow, whichever of them was sent.
    private void ApplyGrants(Application application)
    {
        var isListed = GrantTypes is null or [] ? (bool?)null : GrantTypes.Contains(DeviceCode);
        application.UsesDeviceFlow = DeviceFlow ?? isListed ?? application.UsesDeviceFlow;
        application.GrantTypes = Limit(GrantTypes ?? application.GrantTypes);
        if (!application.UsesDeviceFlow)
            application.GrantTypes?.Remove(DeviceCode);
        else if (application.GrantTypes?.Contains(DeviceCode) is false)
            application.GrantTypes.Add(DeviceCode);
    }

    private void ApplyAccess(Application application)
    {
        application.AllowedRoles = Changed(application.AllowedRoles, AllowedRoles?.Select(role => role.Trim()));
        application.AllowedOrganizations = Changed(application.AllowedOrganizations, AllowedOrganizations);
        application.IsOpenToRegisteredClients = OpenToRegisteredClients ?? application.IsOpenToRegisteredClients;
    }

    private void ApplyTokens(Application application)
    {
        application.Audience = Changed(application.Audience, Audience);
        application.Resources = Changed(application.Resources, Resources);
        application.Scopes = Changed(application.Scopes, Scopes);
        application.StandardScopes = Limit(StandardScopes ?? application.StandardScopes);
        application.AccessLifetimeSeconds = Changed(application.AccessLifetimeSeconds, AccessLifetimeSeconds);
        application.RefreshLifetimeSeconds = Changed(application.RefreshLifetimeSeconds, RefreshLifetimeSeconds);
        if (Claims is not null)
            application.Claims = Claims.Count == 0 ? null : StoredJson.Write(Claims);
    }

    private void ApplyProofs(Application application)
    {
        application.RequiresPushedRequests = RequirePushedRequests ?? application.RequiresPushedRequests;
        application.RequiresDpop = RequireDpop ?? application.RequiresDpop;
        application.RequiresPrivateKeyJwt = RequirePrivateKeyJwt ?? application.RequiresPrivateKeyJwt;
        application.JwksUri = Changed(application.JwksUri, JwksUri);
        if (Jwks is not null)
            application.Jwks = Jwks.Count == 0 ? null : StoredJson.Write(Jwks);
    }

    private static string? Changed(string? stored, string? given) => given is "" ? null : given ?? stored;

    private static long? Changed(long? stored, long? given) => given is 0 ? null : given ?? stored;

    private static List<T> Changed<T>(List<T> stored, IEnumerable<T>? given) => [.. (given ?? stored).Distinct()];

    private static List<string>? Limit(IReadOnlyList<string>? entries) =>
        entries is null or [] ? null : [.. entries.Distinct()];
}
