using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Abstractions;
using OpenIddict.Server;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// OpenIddict drops an empty text, list or object from userinfo and introspection, and this puts it back. An application
/// may read a missing claim as "no change", and a user would then keep the last role that was taken from them.
/// </summary>
internal static class EmptyClaims
{
    public static void AddTo(OpenIddictServerBuilder server)
    {
        server.On<HandleUserInfoRequestContext>(context => Remember(context, context.Claims), OidcHandlers.First);
        server.On<HandleIntrospectionRequestContext>(context => Remember(context, context.Claims), OidcHandlers.First);
        server.On<ApplyUserInfoResponseContext>(context => Restore(context, context.Response), OidcHandlers.First);
        server.On<ApplyIntrospectionResponseContext>(context => Restore(context, context.Response), OidcHandlers.First);
    }

    private static void Remember(BaseValidatingContext context, Dictionary<string, OpenIddictParameter> claims) =>
        context.Transaction.SetProperty(nameof(EmptyClaims), new Handled(context, claims));

    private static void Restore(BaseContext context, OpenIddictResponse response)
    {
        if (context.Transaction.GetProperty<Handled>(nameof(EmptyClaims)) is not { Context.IsRejected: false } handled)
            return;

        foreach (var (name, value) in handled.Claims)
        {
            if (
                value.GetRawValue() is JsonElement { ValueKind: not JsonValueKind.Null }
                && !response.HasParameter(name)
            )
            {
                response.AddParameter(name, value);
            }
        }
    }

    private sealed record Handled(BaseValidatingContext Context, Dictionary<string, OpenIddictParameter> Claims);
}
