using System.Text.Json.Serialization;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Applications.RegisteredClients;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Oidc;

/// <summary>RFC 7591 and 7592. Their access is public because the use case checks the registration's token.</summary>
internal sealed class ClientRegistrationRoutes(DynamicRegistration registration) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(OidcApi.Family, OidcPaths.Register);
        api.Post("", Access.Public, "An application registers itself, if oidc.dynamic_registration is on")
            .Status(201)
            .TakesCredentials()
            .RewordsInputFailure(RegisteredClientFailures.OfMetadata)
            .Handle(
                (ApiCall call, ClientMetadata body) =>
                    registration.RegisterAsync(call.Client, body).Map(ClientRegistrationReply.Of)
            );
        api.Get("/{id}", Access.Public, "Read a registration, with its registration_access_token as the bearer token")
            .ReadsBearerToken()
            .TakesCredentials()
            .Handle(call => registration.ReadAsync(call.Id, call.BearerToken ?? "").Map(ClientRegistrationReply.Of));
        api.Put("/{id}", Access.Public, "Replace a registration's name, redirect URIs, grants and keys")
            .ReadsBearerToken()
            .TakesCredentials()
            .RewordsInputFailure(RegisteredClientFailures.OfMetadata)
            .Handle(
                (ApiCall call, ClientMetadata body) =>
                    registration
                        .ReplaceAsync(call.Client, call.Id, call.BearerToken ?? "", body)
                        .Map(ClientRegistrationReply.Of)
            );
        api.Delete("/{id}", Access.Public, "Delete a registration and end its sessions")
            .ReadsBearerToken()
            .Status(204)
            .TakesCredentials()
            .Handle(call => registration.DeleteAsync(call.Client, call.Id, call.BearerToken ?? "").Map(NoContent.Of));
    }

    private sealed record ClientRegistrationReply(
        string ClientId,
        long ClientIdIssuedAt,
        string ClientName,
        IReadOnlyList<string> RedirectUris,
        IReadOnlyList<string> GrantTypes,
        IReadOnlyList<string> ResponseTypes,
        string TokenEndpointAuthMethod,
        string RegistrationClientUri,
        string RegistrationAccessToken,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? ClientSecret = null,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] long? ClientSecretExpiresAt = null
    ) : IReply
    {
        private const long Never = 0;

        public static ClientRegistrationReply Of(ClientRegistration registered) =>
            new(
                registered.Client.ClientId,
                registered.Client.CreatedAt.ToUnixSeconds(),
                registered.Client.Name,
                registered.Client.RedirectUris,
                registered.GrantTypes,
                ["code"],
                registered.AuthMethod,
                registered.Url,
                registered.Token,
                registered.Secret,
                registered.Secret is null ? null : Never
            );
    }
}
