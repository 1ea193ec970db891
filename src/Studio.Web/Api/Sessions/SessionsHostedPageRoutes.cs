using Studio.Auth.SignIn.HandOff;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Sessions;

internal sealed class SessionsHostedPageRoutes(AccountPageLinks links, AppHandOff handOff) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.SessionsGroup();

        api.Post("/account-link", Access.User, "Get a one-time URL that opens a hosted page, signed in")
            .Handle(
                (ApiCall call, AccountLinkRequest body) =>
                    links
                        .CreateAsync(call.Caller, body.Page ?? AccountPage.Profile, body.ReturnTo)
                        .Map(link => new LinkReply(link.Value, link.ExpiresAt.ToUnixMilliseconds()))
            );

        api.Post("/exchange", Access.Public, "Trade the code from a sign-in on the hosted pages for a token pair")
            .TakesCredentials()
            .Handle(
                (ApiCall call, ExchangeRequest body) =>
                    handOff
                        .RedeemAsync(
                            BuiltInCollections.Users,
                            body.Code,
                            body.CodeVerifier,
                            SessionsApi.NewSession,
                            call.Client
                        )
                        .Map(TokenPairReply.Of)
            );
    }

    private sealed record LinkReply(string Url, long ExpiresAt) : IReply;
}
