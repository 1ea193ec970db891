using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using OpenIddict.Server;
using Studio.Auth.Applications.Oidc.Refusals;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// Takes one request through OpenIddict, which checks it, writes and reads tokens, and words the reply. The route table
/// is its host.
/// </summary>
[Service]
public sealed class OidcProvider(
    OidcEngine engine,
    TokenKeys keys,
    Leniency leniency,
    RefusalLog refusals,
    PublicAddress publicAddress
)
{
    /// <returns>A failure here has an OAuth error as its code.</returns>
    public async Task<Result<OidcOutcome>> HandleAsync(OidcRequest request)
    {
        request = await leniency.ApplyAsync(request);
        await keys.PrepareForAsync(request);
        await using var scope = engine.CreateScope();
        var dispatcher = scope.ServiceProvider.GetRequiredService<IOpenIddictServerDispatcher>();
        var transaction = await scope
            .ServiceProvider.GetRequiredService<IOpenIddictServerFactory>()
            .CreateTransactionAsync();
        transaction.BaseUri = new(publicAddress.Link("/"));
        transaction.RequestUri = new(publicAddress.Link(request.Path));
        transaction.Request = new(
            request.Parameters.Select(entry => KeyValuePair.Create(entry.Key, new OpenIddictParameter(entry.Value)))
        );
        var call = OidcCall.Begin(transaction, request);

        var processing = new ProcessRequestContext(transaction);
        await dispatcher.DispatchAsync(processing);
        if (processing.IsRejected)
        {
            await dispatcher.DispatchAsync(
                new ProcessErrorContext(transaction)
                {
                    Error = processing.Error ?? OpenIddictConstants.Errors.InvalidRequest,
                    ErrorDescription = processing.ErrorDescription,
                    Response = new(),
                }
            );
        }

        if (transaction.Response is { Error: not null } refused)
            await refusals.RecordAsync(call, refused);
        if (call.Outcome is TryLater later)
            return later.Failure;
        if (call.Outcome is { } outcome)
            return outcome;
        if (transaction.Response is { Error: { } error } refusal)
            return new Failure(KindOf(error), error, refusal.ErrorDescription ?? error);
        return new OidcDocument(JsonSerializer.SerializeToElement(transaction.Response));
    }

    private static FailureKind KindOf(string error) =>
        error switch
        {
            OpenIddictConstants.Errors.InvalidClient
            or OpenIddictConstants.Errors.InvalidToken
            or OpenIddictConstants.Errors.MissingToken => FailureKind.Unauthenticated,
            OpenIddictConstants.Errors.InsufficientScope => FailureKind.Forbidden,
            _ => FailureKind.BadRequest,
        };
}
