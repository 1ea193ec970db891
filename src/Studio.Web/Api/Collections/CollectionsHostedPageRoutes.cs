using Studio.Auth.SignIn.HandOff;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Collections;

internal sealed class CollectionsHostedPageRoutes(AccountPageLinks links, AppHandOff handOff) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.CollectionsGroup();

        api.Post("/account-link", Access.UserOfPath, "Get a one-time URL that opens a hosted page, signed in")
            .Handle(
                (ApiCall call, AccountLinkRequest body) =>
                    links
                        .CreateAsync(call.Caller, body.Page ?? AccountPage.Profile, body.ReturnTo)
                        .ToData(link => new LinkReply(link.Value, link.ExpiresAt.ToUnixSeconds()))
            );

        api.Post("/exchange", Access.Public, "Trade the code from a sign-in on the hosted pages for a token")
            .TakesCredentials()
            .Handle(
                (ApiCall call, ExchangeRequest body) =>
                    handOff
                        .RedeemAsync(
                            call.Collection,
                            body.Code,
                            body.CodeVerifier,
                            CollectionsApi.NewSession,
                            call.Client
                        )
                        .ToData(AuthReply.Of)
            );
    }

    private sealed record LinkReply(string Url, long ExpiresAt);
}
