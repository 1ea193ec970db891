using Microsoft.Extensions.DependencyInjection;
using Studio.Auth.Applications.ClientKeys;
using Studio.Auth.Applications.Oidc.Protocol;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Pushed;

/// <summary>Why a pushed request is at the authorization endpoint.</summary>
internal enum PushStage
{
    /// <summary>It is being pushed, and goes no further than the checks.</summary>
    Checked,

    /// <summary>A browser has come with its handle.</summary>
    Used,
}

/// <summary>The provider has nothing against these parameters.</summary>
internal sealed record PushAccepted(Application Application, IReadOnlyDictionary<string, string> Parameters)
    : OidcOutcome;

/// <summary>The provider's part in <see cref="PushedRequests"/>.</summary>
internal static class PushedEndpoint
{
    public static void AddTo(OpenIddictServerBuilder server)
    {
        server.SetPushedAuthorizationEndpointUris(OidcPaths.PushedRequest[1..]);
        server.On<ApplyPushedAuthorizationResponseContext>(context => context.HandleRequest());

        // Right after the client has authenticated. OpenIddict's own checks here are a copy of those at the authorization
        // endpoint, without our changes to them.
        server.On<ValidatePushedAuthorizationRequestContext>(Accept, OidcHandlers.First + 100);

        server.On<ValidateAuthorizationRequestContext>(RefuseUnknownHandle, OidcHandlers.First - 2);
        server.On<ValidateAuthorizationRequestContext>(RequirePush, OidcHandlers.First + 100);
        server.On<HandleAuthorizationRequestContext>(StopAfterChecks, OidcHandlers.First);
    }

    public static string? HandleIn(IReadOnlyDictionary<string, string> parameters) =>
        parameters.GetValueOrDefault(Parameters.RequestUri) is { } requestUri
        && requestUri.StartsWith(PushedTickets.Prefix, StringComparison.Ordinal)
            ? requestUri
            : null;

    private static void Accept(ValidatePushedAuthorizationRequestContext context)
    {
        var call = context.Call();
        var parameters = new Dictionary<string, string>(call.Request.Parameters)
        {
            [Parameters.ClientId] = call.Application.Id,
        };
        if (call.ProvedKey is { } key)
            parameters[DpopBinding.KeyParameter] = key;

        if (parameters.ContainsKey(Parameters.RequestUri))
            context.Reject(InvalidRequest, "A pushed request cannot have a request_uri.");
        else
            context.Finish(new PushAccepted(call.Application, parameters));
    }

    // A live one has been replaced by what it stands for.
    private static void RefuseUnknownHandle(ValidateAuthorizationRequestContext context)
    {
        if (HandleIn(context.Call().Request.Parameters) is not null)
            context.Reject(InvalidRequestUri, PushedRequestFailures.UnknownRequestUri.Message);
    }

    // A test sign-in is made by the server itself, and is checked against the admin's own ticket.
    private static void RequirePush(ValidateAuthorizationRequestContext context)
    {
        if (context.Call() is { Application.RequiresPushedRequests: true, Request.Push: null, IsTest: false })
            context.Reject(InvalidRequest, "The request_uri is missing. This application must push its requests.");
    }

    private static void StopAfterChecks(HandleAuthorizationRequestContext context)
    {
        if (context.Call().Request is { Push: PushStage.Checked } request)
            context.Finish(new PushAccepted(context.Call().Application, request.Parameters));
    }
}
