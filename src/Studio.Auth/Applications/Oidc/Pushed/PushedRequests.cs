using System.Text.Json;
using Studio.Auth.Applications.Oidc.Protocol;
using Studio.Auth.Applications.RegisteredClients;
using static OpenIddict.Abstractions.OpenIddictConstants;

namespace Studio.Auth.Applications.Oidc.Pushed;

/// <summary>
/// RFC 9126: an application sends its authorization request here first, and the browser carries only a handle. Both
/// when it is pushed and when it is used, the request goes through the authorization endpoint like any other.
/// </summary>
[Service]
public sealed class PushedRequests(OidcProvider provider, PushedTickets tickets)
{
    // About what a browser could have carried. The state still has to go back in a URL.
    private const int MaxLength = 8_000;

    private static readonly string[] NeverStored =
    [
        Parameters.ClientSecret,
        Parameters.ClientAssertion,
        Parameters.ClientAssertionType,
        OidcRequest.AskedAt,
        OidcRequest.Declined,
    ];

    public async Task<Result<OidcOutcome>> PushAsync(OidcRequest request)
    {
        var proved = await provider.HandleAsync(request);
        if (proved.Value is not PushAccepted accepted)
            return proved;

        var parameters = accepted.Parameters.Where(entry => !NeverStored.Contains(entry.Key)).ToDictionary();
        if (parameters.Sum(entry => Uri.EscapeDataString(entry.Key + entry.Value).Length) > MaxLength)
        {
            return Failures.MalformedRequest with
            {
                Message = "The parameters have more than 8,000 characters, once percent-encoded.",
            };
        }
        if (await RefuseAsync(new(OidcPaths.Authorize, parameters, request.Client)) is { } refused)
            return refused;

        return await tickets.AddAsync(accepted.Application, parameters, request.Client).Map(Describe);
    }

    /// <summary>Answers a browser at the authorization endpoint, whether its request was pushed or not.</summary>
    public async Task<Result<OidcOutcome>> AuthorizeAsync(OidcRequest request)
    {
        var pushed = await ResolveAsync(request);
        var outcome = await provider.HandleAsync(pushed);
        if (pushed.Push is not PushStage.Used || outcome.Value is not (BackToApplication or ErrorForStranger))
            return outcome;

        // Of two tabs that get this far, only one is answered. The other's code is never told.
        return await tickets.SpendAsync(request.Parameters[Parameters.RequestUri], request.Client)
            ? outcome
            : PushedRequestFailures.UnknownRequestUri;
    }

    /// <summary>What a browser's request asks for, whether that is in its URL or was pushed.</summary>
    public async Task<Result<Dictionary<string, string>>> ParametersOfAsync(OidcRequest request)
    {
        var parameters = (await ResolveAsync(request)).Parameters;
        return PushedEndpoint.HandleIn(parameters) is null
            ? parameters.ToDictionary()
            : PushedRequestFailures.UnknownRequestUri;
    }

    /// <returns>The request that was pushed, if this one has its live handle. Otherwise this one.</returns>
    private async Task<OidcRequest> ResolveAsync(OidcRequest request)
    {
        var given = request.Parameters;
        if (PushedEndpoint.HandleIn(given) is not { } requestUri)
            return request;

        var found = await tickets.OpenAsync(requestUri, given.GetValueOrDefault(Parameters.ClientId), request.Client);
        if (found.Value is not { Parameters: var parameters, OpenedAt: { } openedAt })
            return request;

        // The browser adds only what the user did on our pages. An earlier time would get around prompt and max_age.
        if (given.TryGetValue(OidcRequest.Declined, out var declined))
            parameters[OidcRequest.Declined] = declined;
        if (given.TryGetValue(OidcRequest.AskedAt, out var askedAt) && IsSince(askedAt, openedAt))
            parameters[OidcRequest.AskedAt] = askedAt;
        return request with { Parameters = parameters, Push = PushStage.Used };
    }

    private static bool IsSince(string unixMilliseconds, DateTime earliest) =>
        long.TryParse(unixMilliseconds, out var time) && time >= earliest.ToUnixMilliseconds();

    private static OidcOutcome Describe(string requestUri) =>
        new OidcDocument(
            JsonSerializer.SerializeToElement(
                new { request_uri = requestUri, expires_in = (int)PushedTickets.TimeToOpen.TotalSeconds }
            )
        );

    // The application is there to be told, so an error that would go to its return URL is the reply.
    private async Task<Failure?> RefuseAsync(OidcRequest request)
    {
        var outcome = await provider.HandleAsync(request with { Push = PushStage.Checked });
        return outcome.Value switch
        {
            PushAccepted => null,
            ErrorForStranger held => held.Failure,
            BackToApplication { Parameters: var answer } => new(
                FailureKind.BadRequest,
                answer[Parameters.Error] ?? "",
                answer.GetValueOrDefault(Parameters.ErrorDescription) ?? ""
            ),
            _ => outcome.Failure ?? throw new InvalidOperationException("A pushed request went past the checks."),
        };
    }
}
