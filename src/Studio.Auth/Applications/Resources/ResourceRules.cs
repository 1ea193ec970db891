using System.Security.Claims;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using Studio.Auth.Applications.Oidc.Protocol;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Server.OpenIddictServerEvents;
using static OpenIddict.Server.OpenIddictServerHandlers;

namespace Studio.Auth.Applications.Resources;

/// <summary>OpenIddict knows one list of resources, fixed at start. Ours belong to each application.</summary>
internal static class ResourceRules
{
    public static void AddTo(OpenIddictServerBuilder server)
    {
        server.DisableResourceValidation();
        server.RemoveEventHandler(Authentication.ValidateResourceParameter.Descriptor);
        server.RemoveEventHandler(Authentication.ValidatePushedResourceParameter.Descriptor);
        server.RemoveEventHandler(Exchange.ValidateResourceParameter.Descriptor);

        // Before the user is asked to sign in, and before a code or a refresh token is spent.
        server.On<ValidateAuthorizationRequestContext>(context =>
            context.RejectIfFailed(context.Call().Application.AllowedResources(context.Resource()).Failure)
        );
        server.On<ValidateTokenRequestContext>(context =>
        {
            var call = context.Call();
            var granted = call.PresentedAccess?.Resources ?? [];
            if (!context.Request.IsClientCredentialsGrantType())
                context.RejectIfFailed(call.Application.AudiencesFor(granted, context.Resource()).Failure);
        });

        // OpenIddict finds a token's audience only by its client ID.
        server.RemoveEventHandler(Introspection.ValidateAuthorizedParty.Descriptor);
        server.On<ValidateIntrospectionRequestContext>(context =>
        {
            if (!MayIntrospect(context.Call().Application, context.GenericTokenPrincipal))
                context.Reject(Errors.InvalidToken, "The token was issued neither to nor for this application.");
        });
    }

    /// <summary>The request's <c>resource</c>, with a space between its values.</summary>
    public static string? Resource(this BaseContext context) =>
        (string?)context.Transaction.Request?[Parameters.Resource];

    /// <param name="failure">Its code is an OAuth error.</param>
    public static void RejectIfFailed(this BaseValidatingContext context, Failure? failure)
    {
        if (failure is not null)
            context.Reject(failure.Code, failure.Message);
    }

    private static bool MayIntrospect(Application caller, ClaimsPrincipal? token)
    {
        if (token?.HasPresenter(caller.Id) is true)
            return true;
        if (token?.HasTokenType(TokenTypeIdentifiers.AccessToken) is not true || caller.SelfRegistration is not null)
            return false;

        // A third party's audience is an API that it calls, and not one that it runs.
        var runs = caller.IsThirdParty ? caller.Id : caller.OwnAudience();
        return token.HasAudience(caller.Id)
            || token.GetAudiences().Any(audience => ResourceIndicators.AreSame(audience, runs));
    }
}
