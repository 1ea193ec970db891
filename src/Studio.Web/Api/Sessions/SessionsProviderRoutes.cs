using Studio.Auth.Credentials.Providers;
using Studio.Auth.SignIn.ByProvider;
using Studio.Web.Api.Providers;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Sessions;

internal sealed class SessionsProviderRoutes(
    ProviderDirectory providers,
    AppRedirectStart start,
    RedirectCodes codes,
    ProviderLinks links
) : IRoutes
{
    private enum ResponseKind
    {
        Token,
        Code,
        Link,
    }

    public void AddTo(RouteTable table)
    {
        var api = table.SessionsGroup();

        api.Get("/oauth/providers", Access.Public, "List the providers that are on")
            .Handle(_ => new ProviderListReply(providers.Offered()));
        api.Get("/oauth/{provider}", Access.Public, "Send the browser to a provider to sign in")
            .Status(302)
            .TakesCredentials()
            .Handle<StartQuery, BrowserRedirect>(StartAsync);
        api.Post("/oauth/exchange", Access.Public, "Trade the code from response=code for a token pair")
            .TakesCredentials()
            .Handle(
                (ApiCall call, CodeRequest body) =>
                    codes
                        .RedeemAsync(body.Code, body.CodeVerifier, Audience.Sessions, call.Client)
                        .Map(TokenPairReply.Of)
            );
        api.Post("/oauth/link", Access.User, "Trade the code from response=link for a link to your account")
            .TakesCredentials()
            .Handle(
                (ApiCall call, LinkRequest body) =>
                    codes
                        .RedeemForLinkAsync(call.Caller, body.LinkCode, body.CodeVerifier, SessionsApi.NewSession)
                        .Map(SessionReply.Of)
            );

        api.Get("/oauth/accounts", Access.User, "List your linked providers")
            .Handle<AccountListReply>(async call => new AccountListReply(
                (await links.ListAsync(call.Caller)).ConvertAll(AccountReply.Of)
            ));
        api.Delete("/oauth/{provider}", Access.User, "Unlink a provider, unless it is your last way in")
            .Handle(
                (ApiCall call, ProofRequest body) =>
                    links.UnlinkAsync(call.Caller, call.Path("provider"), body.ToProof()).Map(OkReply.Of)
            );
    }

    private Task<Result<BrowserRedirect>> StartAsync(ApiCall call, StartQuery query)
    {
        var goal = query.Response switch
        {
            ResponseKind.Code => RedirectGoal.SignInByCode,
            ResponseKind.Link => RedirectGoal.LinkByCode,
            _ => RedirectGoal.SignIn,
        };
        return start.RedirectAsync(
            call,
            new(call.Path("provider"), BuiltInCollections.Users, Audience.Sessions, goal)
            {
                ReturnTo = query.ReturnTo,
                State = query.State,
                CodeChallenge = query.CodeChallenge,
            }
        );
    }

    private sealed record StartQuery(
        ResponseKind? Response = null,
        string? ReturnTo = null,
        string? State = null,
        string? CodeChallenge = null
    );

    private sealed record CodeRequest(string Code, string? CodeVerifier = null);

    private sealed record LinkRequest(string LinkCode, string CodeVerifier);

    private sealed record ProviderListReply(IReadOnlyList<OfferedProvider> Providers) : IReply;

    private sealed record AccountListReply(IReadOnlyList<AccountReply> Accounts) : IReply;

    private sealed record AccountReply(string Provider, string? Email, string? Name, string? AvatarUrl, long CreatedAt)
    {
        public static AccountReply Of(ProviderLinkView link) =>
            new(link.Provider, link.Email, link.Name, link.AvatarUrl, link.CreatedAt.ToUnixMilliseconds());
    }
}
