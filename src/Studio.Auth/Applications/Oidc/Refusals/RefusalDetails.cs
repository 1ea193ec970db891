using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using Studio.Auth.Applications.Oidc.Protocol;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Refusals;

/// <summary>Adds what a refusal would otherwise leave out: which parameter it is about, and whose request it was.</summary>
internal static class RefusalDetails
{
    public static void AddTo(OpenIddictServerBuilder server)
    {
        server.On<ProcessErrorContext>(NameParameter, OidcHandlers.First);
        server.On<ValidateUserInfoRequestContext>(context =>
            context.Call().TokenClientId = context.AccessTokenPrincipal?.GetClaim(Claims.ClientId)
        );
    }

    // OpenIddict says only "the specified token", whichever it was.
    private static void NameParameter(ProcessErrorContext context)
    {
        var parameter = (context.Error, context.Request?.GrantType) switch
        {
            (InvalidGrant, GrantTypes.AuthorizationCode) => Parameters.Code,
            (InvalidGrant, GrantTypes.RefreshToken) => Parameters.RefreshToken,
            (InvalidGrant, GrantTypes.DeviceCode) => Parameters.DeviceCode,
            (InvalidToken, _) when context.Call().Request.Path == OidcPaths.UserInfo => Parameters.AccessToken,
            _ => null,
        };
        if (
            parameter is not null
            && context.ErrorDescription?.Contains(parameter, StringComparison.Ordinal) is not true
        )
        {
            context.ErrorDescription = $"The {parameter} was refused. {context.ErrorDescription}";
        }
    }
}
