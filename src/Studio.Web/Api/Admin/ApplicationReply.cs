using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using Studio.Auth.Applications.Clients;

namespace Studio.Web.Api.Admin;

/// <param name="Jwks">Left out when there are none, so that a reply can be sent back as a change.</param>
internal sealed record ApplicationReply(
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
    string? Logo,
    string? BackchannelLogoutUri,
    bool DeviceFlow,
    IReadOnlyList<string> Resources,
    bool OpenToRegisteredClients,
    IReadOnlyList<string> AllowedRoles,
    IReadOnlyList<long> AllowedOrganizations,
    IReadOnlyDictionary<string, string> Claims,
    long? AccessLifetimeSeconds,
    long? RefreshLifetimeSeconds,
    bool RequirePushedRequests,
    bool RequireDpop,
    bool RequirePrivateKeyJwt,
    string? JwksUri,
    SelfRegistration? SelfRegistration,
    long Created,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] JsonObject? Jwks = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? PreviousSecretExpires = null,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? ClientSecret = null
)
{
    public static ApplicationReply Of(ApplicationView view) =>
        new(
            view.ClientId,
            view.Name,
            view.Type,
            view.Collection,
            view.RedirectUris,
            view.PostLogoutRedirectUris,
            view.ThirdParty,
            view.Audience,
            view.Scopes,
            view.GrantTypes,
            view.StandardScopes,
            view.Logo,
            view.BackchannelLogoutUri,
            view.DeviceFlow,
            view.Resources,
            view.OpenToRegisteredClients,
            view.AllowedRoles,
            view.AllowedOrganizations,
            view.Claims,
            view.AccessLifetimeSeconds,
            view.RefreshLifetimeSeconds,
            view.RequirePushedRequests,
            view.RequireDpop,
            view.RequirePrivateKeyJwt,
            view.JwksUri,
            view.SelfRegistration,
            view.CreatedAt.ToUnixSeconds(),
            view.Jwks,
            view.PreviousSecretExpiresAt?.ToUnixSeconds()
        );

    public static ApplicationReply WithSecret(ApplicationCredentials issued) =>
        Of(issued.Application) with
        {
            ClientSecret = issued.Secret,
        };
}
