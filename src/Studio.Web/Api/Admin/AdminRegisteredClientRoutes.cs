using Studio.Auth.Applications.RegisteredClients;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminRegisteredClientRoutes(RegisteredClientList clients) : IRoutes
{
    public void AddTo(RouteTable table) =>
        table
            .Group(ApiFamily.Admin, "/api/admin/registered-clients")
            .Get("", Access.Admin, "List the applications that registered themselves, last used first")
            .Handle(
                (ApiCall call, PageQuery query) =>
                    clients.ReadAsync(call.Caller, query.ToPage()).ToPage(RegisteredClientReply.Of)
            );

    private sealed record RegisteredClientReply(
        string ClientId,
        string Name,
        SelfRegistration Registration,
        IReadOnlyList<string> RedirectUris,
        long Created,
        long? LastUsed
    )
    {
        public static RegisteredClientReply Of(RegisteredClientView client) =>
            new(
                client.ClientId,
                client.Name,
                client.Registration,
                client.RedirectUris,
                client.CreatedAt.ToUnixSeconds(),
                client.LastUsedAt?.ToUnixSeconds()
            );
    }
}
