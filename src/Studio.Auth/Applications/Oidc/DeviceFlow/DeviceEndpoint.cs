using System.Globalization;
using System.Security.Claims;
using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using Studio.Auth.Applications.Oidc.Protocol;
using Studio.Auth.Platform.Settings;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;
using static OpenIddict.Server.OpenIddictServerEvents;
using static OpenIddict.Server.OpenIddictServerHandlers.Protection;

namespace Studio.Auth.Applications.Oidc.DeviceFlow;

/// <summary>
/// Gives a device its codes, and tells OpenIddict what a device code stands for. Its own codes would be JWTs that
/// nobody could type.
/// </summary>
[Service]
public sealed class DeviceEndpoint(DeviceCodes codes, PublicAddress publicAddress, LiveSettings settings)
{
    internal void AddTo(OpenIddictServerBuilder server)
    {
        server.AllowDeviceAuthorizationFlow().SetDeviceAuthorizationEndpointUris(OidcPaths.DeviceCode[1..]);
        server.OnAwaited<HandleDeviceAuthorizationRequestContext>(IssueAsync);
        server.On<ApplyDeviceAuthorizationResponseContext>(context => context.HandleRequest());
        server.OnAwaited<ValidateTokenContext>(LookUpAsync, ValidateIdentityModelToken.Descriptor.Order - 2);

        // OpenIddict does not start without these two. The page is a hosted one, and no request for it comes here.
        server.SetEndUserVerificationEndpointUris(OidcPaths.DevicePage[1..]);
        server.On<ValidateEndUserVerificationRequestContext>(context => context.Reject(InvalidRequest));
    }

    private async ValueTask IssueAsync(HandleDeviceAuthorizationRequestContext context)
    {
        var call = context.Call();
        var access = AccessFor(call.Application, call.Request.Parameters);
        var issued = access.Failed
            ? access.Failure
            : await codes.IssueAsync(call.Application, access.Value, call.Request.Client);
        if (!issued.Failed)
            context.Finish(Describe(call.Application, issued.Value));
        else if (issued.Failure.RetryAfter is null)
            context.Reject(issued.Failure.Code, issued.Failure.Message);
        else
            context.Finish(new TryLater(issued.Failure));
    }

    private Result<ApplicationAccess> AccessFor(Application application, IReadOnlyDictionary<string, string> parameters)
    {
        if (!application.UsesDeviceFlow)
            return new Failure(FailureKind.BadRequest, UnauthorizedClient, "This application has device_flow off.");

        long? organizationId = null;
        if (parameters.TryGetValue("organization", out var organization))
        {
            if (!long.TryParse(organization, NumberStyles.None, CultureInfo.InvariantCulture, out var id))
                return new Failure(FailureKind.BadRequest, InvalidRequest, "The organization must be a whole number.");
            organizationId = id;
        }

        var scope = parameters.GetValueOrDefault(Parameters.Scope);
        return application
            .AccessFor(scope, parameters.GetValueOrDefault(Parameters.Resource), settings)
            .Map(access => access with { OrganizationId = organizationId, IsOnAnotherDevice = true });
    }

    private OidcDocument Describe(Application application, DeviceCodePair pair)
    {
        // The user signs in before they type the code, so the page has to know to which collection.
        var isUsual = application.Collection == BuiltInCollections.Users;
        var page = publicAddress.Link(OidcPaths.DevicePage) + (isUsual ? "" : $"?collection={application.Collection}");
        var reply = new Dictionary<string, object>
        {
            [Parameters.DeviceCode] = pair.DeviceCode,
            [Parameters.UserCode] = pair.UserCode,
            [Parameters.VerificationUri] = page,
            [Parameters.VerificationUriComplete] = $"{page}{(isUsual ? '?' : '&')}user_code={pair.UserCode}",
            [Parameters.ExpiresIn] = (int)DeviceTicket.Lifetime.TotalSeconds,
            [Parameters.Interval] = (int)DeviceCodes.PollInterval.TotalSeconds,
            // Microsoft's libraries hand this to the program to print.
            ["message"] = $"To sign in, open {page} and enter the code {pair.UserCode}.",
        };
        return new(JsonSerializer.SerializeToElement(reply));
    }

    private async ValueTask LookUpAsync(ValidateTokenContext context)
    {
        // Introspection and revocation take a token of any type, this one among them.
        if (!context.ValidTokenTypes.SetEquals([TokenTypeIdentifiers.Private.DeviceCode]))
            return;

        if (await codes.FindAsync(context.Token) is not { Access: var access })
        {
            context.Reject(InvalidToken, PollFailures.Unknown.Message);
            return;
        }

        context.Call().PresentedAccess = access;
        context.Principal = new ClaimsPrincipal(new ClaimsIdentity("oidc"))
            .SetTokenType(TokenTypeIdentifiers.Private.DeviceCode)
            .SetPresenters(access.ClientId)
            .SetClaim(Principals.SecretClaim, context.Token);
    }
}
