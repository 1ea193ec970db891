using System.Text.Json.Nodes;
using OpenIddict.Abstractions;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Applications.Oidc.Protocol;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;
using static OpenIddict.Abstractions.OpenIddictConstants;
using static OpenIddict.Abstractions.OpenIddictConstants.Errors;

namespace Studio.Auth.Applications.Oidc.Refusals;

/// <summary>
/// Writes to the audit log why an application was refused, since most applications tell their users only that signing in
/// failed. The event's target is the application.
/// </summary>
[Service]
public sealed class RefusalLog(Store store, RefusalBudget budget)
{
    /// <summary>The user's own choice, which is no fault to look for.</summary>
    internal const string Declined = "The user declined.";

    private const int MaxLength = 300;

    // A client that works gets these in the ordinary course of things.
    private static readonly string[] Routine =
    [
        LoginRequired,
        ConsentRequired,
        InteractionRequired,
        AuthorizationPending,
        SlowDown,
        "use_dpop_nonce",
    ];

    private static readonly string[] ReturnUrls = [Parameters.RedirectUri, Parameters.PostLogoutRedirectUri];

    /// <summary>For a request that never reached the provider.</summary>
    public async Task RecordUnreadableAsync(string path, string? clientId, Client client, Failure failure) =>
        await WriteAsync(
            new(path, new Dictionary<string, string>(), client),
            await store.FindApplicationAsync(clientId),
            InvalidRequest,
            failure.Message
        );

    /// <summary>For a user whom a hosted page turns away from an application.</summary>
    internal async Task RecordDeniedAsync(string path, string clientId, Caller user, Failure failure) =>
        await WriteAsync(
            new(path, new Dictionary<string, string>(), user.Client, user),
            await store.FindApplicationAsync(clientId),
            AccessDenied,
            failure.Message
        );

    internal async Task RecordAsync(OidcCall call, OpenIddictResponse response)
    {
        if (response.Error is not { } error || Routine.Contains(error) || response.ErrorDescription is Declined)
            return;

        // An expired access token is routine too, and names no application that could be believed.
        var clientId = call.TokenClientId ?? call.Request.Parameters.GetValueOrDefault(Parameters.ClientId);
        if (clientId is null && call.Request.Path == OidcPaths.UserInfo)
            return;

        var application = call.KnownApplication ?? await store.FindApplicationAsync(clientId);
        await WriteAsync(call.Request, application, error, response.ErrorDescription ?? error);
    }

    // A client_id that names no application is left out: it may be a secret that was pasted in the wrong place.
    private async Task WriteAsync(OidcRequest request, Application? application, string error, string description)
    {
        var reason = description.Sanitized(MaxLength);
        if (!budget.TrySpend(application?.Id, $"{request.Path} {reason}"))
            return;

        var details = new JsonObject
        {
            ["application"] = application?.Name ?? "Unknown",
            ["reason"] = reason,
            ["error"] = error,
            ["endpoint"] = request.Path,
        };
        if (application is not null)
            details[Parameters.ClientId] = application.Id;
        if (request.Parameters.TryGetValue(Parameters.GrantType, out var grant))
            details[Parameters.GrantType] = grant.Sanitized(MaxLength);
        foreach (var name in ReturnUrls.Where(name => reason.Contains(name, StringComparison.Ordinal)))
        {
            if (request.Parameters.TryGetValue(name, out var url))
                details[name] = WithoutSecrets(url).Sanitized(MaxLength);
        }

        var actor = request.Caller?.Actor ?? Actor.Anonymous(request.Client);
        await store.WriteAsync(actor, transaction =>
        {
            transaction.Audit(OidcAuditActions.Refused, new AuditTarget(Collection: null, application?.Id), details);
            return Task.FromResult<Result<Done>>(Done.Value);
        });
    }

    // A query, a fragment or a password before the host may hold one.
    private static string WithoutSecrets(string url)
    {
        var end = url.AsSpan().IndexOfAny('?', '#');
        var shown = end < 0 ? url : $"{url[..(end + 1)]}…";
        var at = shown.LastIndexOf('@');
        return at < 0 ? shown : $"…{shown[at..]}";
    }
}
