using System.Text.Json;
using Microsoft.Extensions.DependencyInjection;
using OpenIddict.Server;
using static OpenIddict.Server.OpenIddictServerEvents;

namespace Studio.Auth.Applications.Oidc.Protocol;

/// <summary>
/// OpenIddict drops a claim whose list is empty from userinfo, and this puts it back. An application may read a missing
/// claim as "no change", and a user would then keep the last role that was taken from them.
/// </summary>
internal static class EmptyLists
{
    public static void AddTo(OpenIddictServerBuilder server)
    {
        server.On<HandleUserInfoRequestContext>(
            context => context.Transaction.SetProperty(nameof(EmptyLists), context),
            OidcHandlers.First
        );
        server.On<ApplyUserInfoResponseContext>(Restore, OidcHandlers.First);
    }

    private static void Restore(ApplyUserInfoResponseContext context)
    {
        var handled = context.Transaction.GetProperty<HandleUserInfoRequestContext>(nameof(EmptyLists));
        if (handled is null || context.Error is not null)
            return;

        foreach (var (name, value) in handled.Claims)
        {
            if (
                value.GetRawValue() is JsonElement { ValueKind: JsonValueKind.Array }
                && !context.Response.HasParameter(name)
            )
            {
                context.Response.AddParameter(name, value);
            }
        }
    }
}
