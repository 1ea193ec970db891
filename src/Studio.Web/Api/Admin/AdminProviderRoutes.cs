using Studio.Auth.Administration.Users;
using Studio.Auth.Credentials.Providers;
using Studio.Web.Api.Collections;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminProviderRoutes(ProviderDirectory providers, UserSupport support) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin");

        api.Get("/providers", Access.Admin, "List every provider, with its status and the settings that it still needs")
            .Handle(call => Task.FromResult(providers.List(call.Caller)).ToData(all => all.ConvertAll(StatusReply.Of)));
        api.Get("/users/{collection}/{id}/providers", Access.Admin, "List a user's linked providers")
            .Handle(call =>
                support
                    .ProviderLinksAsync(call.Caller, call.Collection, call.Id)
                    .ToData(all => all.ConvertAll(ProviderLinkReply.Of))
            );
        api.Delete("/users/{collection}/{id}/providers/{provider}", Access.Admin, "Unlink a provider from a user")
            .Handle(call =>
                support.UnlinkProviderAsync(call.Caller, call.Collection, call.Id, call.Path("provider")).ToEmptyData()
            );
    }

    private sealed record StatusReply(
        string Id,
        string Name,
        ProviderStatus Status,
        string CallbackUrl,
        IReadOnlyList<string> Missing,
        bool SelfManaged
    )
    {
        public static StatusReply Of(ProviderView provider) =>
            new(
                provider.Id,
                provider.Name,
                provider.Status,
                provider.CallbackUrl,
                [.. provider.Missing.Select(setting => setting.Key)],
                provider.IsSelfManaged
            );
    }
}
