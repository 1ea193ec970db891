using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// OpenIddict keeps its issuer as a <see cref="Uri"/>, which always has a slash for an empty path. These handlers write
/// ours as the settings spell it, and accept both spellings, so that changing it ends no token.
/// </summary>
internal static class IssuerName
{
    public static void AddTo(OpenIddictServerBuilder server, PublicAddress address)
    {
        var url = address.Url.AbsoluteUri;
        server.SetIssuer(address.Url);
        server.Configure(options => options.TokenValidationParameters.ValidIssuers = [url, url.TrimEnd('/')]);
        server.On<GenerateTokenContext>(
            context => context.Principal.SetClaim(Claims.Private.Issuer, address.Issuer),
            OidcHandlers.First
        );
        server.On<ApplyAuthorizationResponseContext>(
            context => context.Response.Iss = address.Issuer,
            OidcHandlers.First
        );
        server.On<ApplyConfigurationResponseContext>(
            context => Respell(context.Response, Metadata.Issuer),
            OidcHandlers.First
        );
        server.On<ApplyUserInfoResponseContext>(
            context => Respell(context.Response, Claims.Issuer),
            OidcHandlers.First
        );
        server.On<ApplyIntrospectionResponseContext>(
            context => Respell(context.Response, Claims.Issuer),
            OidcHandlers.First
        );

        void Respell(OpenIddictResponse response, string name)
        {
            if (response.HasParameter(name))
                response[name] = address.Issuer;
        }
    }
}
