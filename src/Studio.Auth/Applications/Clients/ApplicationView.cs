using System.Collections.ObjectModel;
using System.Text.Json.Nodes;
using Studio.Auth.Accounts.ExtraClaims;

namespace Studio.Auth.Applications.Clients;

/// <summary>An application as it leaves the core: everything but its secret.</summary>
public sealed record ApplicationView(
    string ClientId,
    string Name,
    ApplicationType Type,
    string Collection,
    IReadOnlyList<string> RedirectUris,
    IReadOnlyList<string> PostLogoutRedirectUris,
    bool ThirdParty,
    string Audience,
    IReadOnlyList<string> Scopes,
    IReadOnlyList<string> GrantTypes,
    IReadOnlyList<string> StandardScopes,
    DateTime CreatedAt
)
{
    public string? Logo { get; init; }
    public string? BackchannelLogoutUri { get; init; }
    public bool DeviceFlow { get; init; }
    public IReadOnlyList<string> Resources { get; init; } = [];
    public bool OpenToRegisteredClients { get; init; }
    public IReadOnlyList<string> AllowedRoles { get; init; } = [];
    public IReadOnlyList<long> AllowedOrganizations { get; init; } = [];
    public IReadOnlyDictionary<string, string> Claims { get; init; } = ReadOnlyDictionary<string, string>.Empty;
    public long? AccessLifetimeSeconds { get; init; }
    public long? RefreshLifetimeSeconds { get; init; }
    public bool RequirePushedRequests { get; init; }
    public bool RequireDpop { get; init; }
    public bool RequirePrivateKeyJwt { get; init; }
    public JsonObject? Jwks { get; init; }
    public string? JwksUri { get; init; }

    /// <summary>How it registered itself. Null if an admin added it.</summary>
    public SelfRegistration? SelfRegistration { get; init; }

    /// <summary>Null unless the secret that was replaced still works.</summary>
    public DateTime? PreviousSecretExpiresAt { get; private init; }

    internal static ApplicationView Of(Application application, DateTime now) =>
        WithoutOverlap(application) with
        {
            PreviousSecretExpiresAt = application.OverlapEnd(now),
        };

    internal static ApplicationView WithoutOverlap(Application application) =>
        new(
            application.Id,
            application.Name,
            application.Type,
            application.Collection,
            [.. application.RedirectUris],
            [.. application.PostLogoutRedirectUris],
            application.IsThirdParty,
            application.Audience ?? application.Id,
            [.. application.Scopes],
            [.. application.GrantTypes ?? []],
            [.. application.StandardScopes ?? []],
            application.CreatedAt
        )
        {
            Logo = application.Logo,
            BackchannelLogoutUri = application.BackchannelLogoutUri,
            DeviceFlow = application.UsesDeviceFlow,
            Resources = [.. application.Resources],
            OpenToRegisteredClients = application.IsOpenToRegisteredClients,
            AllowedRoles = [.. application.AllowedRoles],
            AllowedOrganizations = [.. application.AllowedOrganizations],
            Claims = application.ClaimSources(),
            AccessLifetimeSeconds = application.AccessLifetimeSeconds,
            RefreshLifetimeSeconds = application.RefreshLifetimeSeconds,
            RequirePushedRequests = application.RequiresPushedRequests,
            RequireDpop = application.RequiresDpop,
            RequirePrivateKeyJwt = application.RequiresPrivateKeyJwt,
            Jwks = application.Jwks is { } keys ? StoredJson.ReadObject(keys) : null,
            JwksUri = application.JwksUri,
            SelfRegistration = application.SelfRegistration,
        };
}

/// <param name="Secret">Exists nowhere else. Null for a public application.</param>
public sealed record ApplicationCredentials(ApplicationView Application, string? Secret)
{
    /// <summary>Keeps the secret out of logs.</summary>
    public override string ToString() => Application.ClientId;
}
