using Microsoft.Extensions.DependencyInjection;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.TestSignIn;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>What an authorization request must get right, whoever its user is.</summary>
[Service]
public sealed class AuthorizationChecks(Store store, PendingTests tests, LiveSettings settings)
{
    internal void AddTo(OpenIddictServerBuilder server)
    {
        server.OnAwaited<ValidateAuthorizationRequestContext>(CheckRedirectAsync, OidcHandlers.First);
        server.On<ValidateAuthorizationRequestContext>(CheckParameters);
    }

    private async ValueTask CheckRedirectAsync(ValidateAuthorizationRequestContext context)
    {
        if (await store.FindApplicationAsync(context.ClientId) is not { } application)
            context.Reject(InvalidRequest, "The client_id is missing, or names no application.");
        else if (context.RedirectUri == tests.ReturnUrl)
            await CheckTestAsync(context, application);
        else if (!RedirectUri.IsAmong(context.RedirectUri, application.RedirectUris))
            context.Reject(InvalidRequest, "The redirect_uri is missing, or is not registered for this application.");
        else
            context.Call().KnownApplication = application;
    }

    private async Task CheckTestAsync(ValidateAuthorizationRequestContext context, Application application)
    {
        var call = context.Call();
        var request = context.Request;
        call.IsTest = await tests.AdmitsAsync(call.Request.Admin, application.Id, request.State, request.CodeChallenge);
        if (call.IsTest)
            call.KnownApplication = application;
        else
            context.Reject(InvalidRequest, "This test sign-in has ended, or began in another browser. Start it again.");
    }

    private void CheckParameters(ValidateAuthorizationRequestContext context)
    {
        var call = context.Call();
        if (
            context.Request.CodeChallenge is { } challenge
                ? !Pkce.IsChallenge(challenge)
                : call.Application.Type is ApplicationType.Public
        )
        {
            context.Reject(
                InvalidRequest,
                "The code_challenge must be the base64url SHA-256 of a code verifier. "
                    + "A public application must send one."
            );
        }
        else if (!call.Application.MayUseGrant(GrantTypes.AuthorizationCode, settings))
        {
            context.Reject(UnauthorizedClient, "The grant authorization_code is not listed for this application.");
        }
        else if (context.Request.CodeChallenge is null && settings.Get(AuthorizationSettings.RequirePkce))
        {
            context.Reject(
                InvalidRequest,
                "The code_challenge is missing. This server requires PKCE of every application."
            );
        }
        else if (FirstThatIsNoNumber(call, Parameters.MaxAge, OidcRequest.Organization) is { } wrong)
        {
            context.Reject(InvalidRequest, $"The {wrong} must be a whole number.");
        }
    }

    private static string? FirstThatIsNoNumber(OidcCall call, params string[] names) =>
        Array.Find(names, name => call.Request.Parameters.ContainsKey(name) && call.Number(name) is null);
}
