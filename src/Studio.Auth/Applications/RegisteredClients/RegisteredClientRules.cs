using System.Security.Claims;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.Oidc;
using Studio.Auth.Applications.Oidc.Protocol;
using Studio.Auth.Applications.Resources;
using Studio.Auth.Platform.Settings;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.RegisteredClients;

/// <summary>An error for a site that nobody has checked. The browser goes there only if the user chooses to.</summary>
/// <param name="Recipient">The site's host, or the scheme of a native app.</param>
public sealed record ErrorForStranger(BackToApplication Back, string Recipient, Failure Failure) : OidcOutcome;

/// <summary>What the provider's endpoints do differently for a client that registered itself.</summary>
[Service]
public sealed class RegisteredClientRules(
    Store store,
    MetadataDocuments documents,
    RegisteredClientExpiry expiry,
    LiveSettings settings,
    PublicAddress publicAddress
)
{
    private bool IsOn => settings.Get(RegisteredClientSettings.Enabled);

    internal void AddTo(OpenIddictServerBuilder server)
    {
        server.On<HandleConfigurationRequestContext>(Advertise);

        // The client is looked up at First.
        server.OnAwaited<ValidatePushedAuthorizationRequestContext>(ReadDocumentAsync, OidcHandlers.First - 1);
        server.OnAwaited<ValidateAuthorizationRequestContext>(ReadDocumentAsync, OidcHandlers.First - 1);
        server.OnAwaited<ValidatePushedAuthorizationRequestContext>(ReadDocumentAsync, OidcHandlers.First - 1);
        server.OnAwaited<ValidateAuthorizationRequestContext>(AdmitAsync, OidcHandlers.First + 1);
        server.On<ApplyAuthorizationResponseContext>(HoldBackError, OidcHandlers.BeforeLast);

        server.OnAwaited<ValidateTokenRequestContext>(ReadmitAsync, OidcHandlers.BeforeLast);
        server.OnAwaited<ApplyTokenResponseContext>(NoteUseAsync, OidcHandlers.First);
        server.OnAwaited<HandleUserInfoRequestContext>(
            context => RefuseIfOffAsync(context, context.AccessTokenPrincipal),
            OidcHandlers.BeforeLast
        );
        server.OnAwaited<HandleIntrospectionRequestContext>(
            context => RefuseIfOffAsync(context, context.GenericTokenPrincipal),
            OidcHandlers.BeforeLast
        );
    }

    private void Advertise(HandleConfigurationRequestContext context)
    {
        if (!IsOn)
            return;

        context.Metadata["registration_endpoint"] = publicAddress.Link(OidcPaths.Register);
        context.Metadata["client_id_metadata_document_supported"] = true;
    }

    private async ValueTask ReadDocumentAsync(BaseValidatingContext context)
    {
        if (
            await documents.RefreshAsync(context.Transaction.Request?.ClientId, context.Call().Request.Client) is
            { } refused
        )
        {
            context.Reject(InvalidRequest, refused.Message);
        }
    }

    private async ValueTask AdmitAsync(BaseValidatingContext context)
    {
        if (context.Call().KnownApplication is not { SelfRegistration: not null } client)
            return;

        var standing = await StandingAsync(client, context.Resource());
        if (standing.Failed)
        {
            context.Reject(IsOn ? InvalidTarget : UnauthorizedClient, standing.Failure.Message);
        }
        else if (context.Transaction.Request?.CodeChallenge is null)
        {
            context.Reject(
                InvalidRequest,
                "The code_challenge is missing. An application that registered itself must use PKCE."
            );
        }
        else
        {
            context.Call().KnownApplication = standing.Value;
        }
    }

    // RFC 9700, section 4.11.2: anyone could otherwise register a site, and send people there through a faulty link to us.
    private static void HoldBackError(ApplyAuthorizationResponseContext context)
    {
        if (
            context is { Error: { } error, RedirectUri: { } address }
            && context.Call().KnownApplication?.SelfRegistration is not null
            && WebUrl.Parse(address) is not { IsLoopback: true }
        )
        {
            var back = new BackToApplication(address, context.Response.ToParameters(), context.ResponseMode);
            var failure = new Failure(FailureKind.BadRequest, error, context.Response.ErrorDescription ?? error);
            context.Finish(new ErrorForStranger(back, RedirectUri.Owner(address), failure));
        }
    }

    private async ValueTask ReadmitAsync(ValidateTokenRequestContext context)
    {
        var call = context.Call();
        if (call is not { Application.SelfRegistration: not null, PresentedAccess: { } access })
            return;

        var standing = await StandingAsync(call.Application, string.Join(' ', access.Resources));
        if (standing.Failed)
            context.Reject(InvalidGrant, standing.Failure.Message);
        else
            call.KnownApplication = standing.Value;
    }

    private async ValueTask NoteUseAsync(ApplyTokenResponseContext context)
    {
        if (context.Error is null && context.Call().Application is { SelfRegistration: not null } client)
            await expiry.NoteUseAsync(client);
    }

    // A closed resource needs no check here, since the token's session is then not found.
    private async ValueTask RefuseIfOffAsync(BaseValidatingContext context, ClaimsPrincipal token)
    {
        if (
            !IsOn
            && await store.FindApplicationAsync(token.GetPresenters().FirstOrDefault())
                is { SelfRegistration: not null }
        )
        {
            context.Reject(InvalidToken, RegisteredClientFailures.TurnedOff.Message);
        }
    }

    private async Task<Result<Application>> StandingAsync(Application client, string? resource) =>
        IsOn ? await store.AtResourceAsync(client, resource) : RegisteredClientFailures.TurnedOff;
}
