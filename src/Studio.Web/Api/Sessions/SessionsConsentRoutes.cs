using Studio.Auth.Applications.UserConsent;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Sessions;

internal sealed class SessionsConsentRoutes(Consents consents) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Sessions, "/api/v1/auth/consents");
        api.Get("", Access.User, "List the third-party applications that the user has allowed")
            .Handle<ConsentsReply>(async call => new ConsentsReply(await consents.ListAsync(call.Caller)));
        api.Patch("/{id}", Access.User, "Take back all but the given scopes, and end the application's sessions")
            .Handle(
                (ApiCall call, NarrowRequest body) =>
                    consents.NarrowAsync(call.Caller, call.Id, body.Scopes).Map(OkReply.Of)
            );
        api.Delete("/{id}", Access.User, "Withdraw an application's access")
            .Handle(call => consents.WithdrawAsync(call.Caller, call.Id).Map(OkReply.Of));
    }

    private sealed record NarrowRequest(IReadOnlyList<string> Scopes);

    private sealed record ConsentsReply(IReadOnlyList<ConsentView> Consents) : IReply;
}
