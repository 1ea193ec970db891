using System.Globalization;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using OpenIddict.Server;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>What our handlers share during one request.</summary>
internal sealed class OidcCall(OidcRequest request)
{
    public OidcRequest Request => request;

    /// <summary>Set once the client has authenticated, or has named a redirect URI of its own.</summary>
    public Application? KnownApplication { get; set; }

    public Application Application =>
        KnownApplication ?? throw new InvalidOperationException("The client has not been checked.");

    /// <summary>Whose token was shown, where the request has no client_id.</summary>
    public string? TokenClientId { get; set; }

    /// <summary>The authorization request is an admin's test sign-in.</summary>
    public bool IsTest { get; set; }

    /// <summary>What the code or refresh token in the request stands for. Null for one of version 0.1.0.</summary>
    public ApplicationAccess? PresentedAccess { get; set; }

    /// <summary>The thumbprint of the key behind the request's DPoP proof.</summary>
    public string? ProvedKey { get; set; }

    /// <summary>Null when OpenIddict's response is the reply.</summary>
    public OidcOutcome? Outcome { get; set; }

    /// <summary>Null unless the parameter is a whole number.</summary>
    public long? Number(string name) =>
        long.TryParse(
            request.Parameters.GetValueOrDefault(name),
            NumberStyles.None,
            CultureInfo.InvariantCulture,
            out var number
        )
            ? number
            : null;

    public static OidcCall Begin(OpenIddictServerTransaction transaction, OidcRequest request)
    {
        var call = new OidcCall(request);
        transaction.Properties[nameof(OidcCall)] = call;
        return call;
    }
}

internal static class OidcHandlers
{
    /// <summary>Before OpenIddict's own handlers of the event.</summary>
    public const int First = int.MinValue + 1_000;

    /// <summary>After OpenIddict's handlers, and before those of ours that name no order.</summary>
    public const int BeforeLast = Last - 100;

    private const int Last = int.MaxValue - 1_000;

    public static OidcCall Call(this BaseContext context) =>
        context.Transaction.Properties[nameof(OidcCall)] as OidcCall
        ?? throw new InvalidOperationException("The transaction is not ours.");

    public static void Finish(this BaseRequestContext context, OidcOutcome? outcome)
    {
        context.Call().Outcome = outcome;
        context.HandleRequest();
    }

    public static Dictionary<string, string?> ToParameters(this OpenIddictResponse response) =>
        response
            .GetParameters()
            .Where(entry => !OpenIddictParameter.IsNullOrEmpty(entry.Value))
            .ToDictionary(entry => entry.Key, entry => (string?)entry.Value);

    public static void OnAwaited<TContext>(
        this OpenIddictServerBuilder server,
        Func<TContext, ValueTask> handle,
        int order = Last
    )
        where TContext : BaseContext =>
        server.AddEventHandler<TContext>(handler => handler.UseInlineHandler(handle).SetOrder(order));

    public static void On<TContext>(this OpenIddictServerBuilder server, Action<TContext> handle, int order = Last)
        where TContext : BaseContext =>
        server.OnAwaited<TContext>(
            context =>
            {
                handle(context);
                return ValueTask.CompletedTask;
            },
            order
        );
}
