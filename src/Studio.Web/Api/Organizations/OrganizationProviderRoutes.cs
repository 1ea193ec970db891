using Studio.Auth.Credentials.Providers;
using Studio.Auth.SignIn.ByProvider;
using Studio.Web.Api.Providers;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Organizations;

internal sealed class OrganizationProviderRoutes(
    AppRedirectStart start,
    OrganizationProviderSignIn signIn,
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
        var api = table.OrganizationsGroup("/auth/oauth");

        api.Get("/{provider}", Access.Public, "Send the browser to a provider, and apply its rules")
            .Status(302)
            .TakesCredentials()
            .Handle<StartQuery, BrowserRedirect>(StartAsync);

        api.Post("/exchange", Access.Public, "Trade the code from response=code for a token pair")
            .TakesCredentials()
            .Handle(
                (ApiCall call, CodeRequest body) =>
                    codes
                        .RedeemAsync(body.Code, body.CodeVerifier, Audience.Organizations, call.Client)
                        .Map(OrganizationTokensReply.Of)
            );

        api.Post("/link", Access.User, "Trade the code from response=link for a link to your account")
            .TakesCredentials()
            .Handle(
                (ApiCall call, LinkRequest body) =>
                    codes
                        .LinkAsync(call.Caller, body.LinkCode, body.CodeVerifier)
                        .Map(SuccessReply.Saying("The provider was linked."))
            );

        api.Get("/accounts", Access.User, "List your linked providers")
            .Handle<AccountListReply>(async call => new AccountListReply(
                (await links.ListAsync(call.Caller)).ConvertAll(link => new AccountReply(
                    link.Provider,
                    link.Email,
                    link.Name,
                    link.CreatedAt.ToUnixSeconds()
                ))
            ));

        api.Delete("/{provider}", Access.User, "Unlink a provider, unless it is your last way in")
            .Handle(
                (ApiCall call, ProofRequest body) =>
                    links
                        .UnlinkAsync(call.Caller, call.Path("provider"), body.ToProof())
                        .Map(SuccessReply.Saying("The provider was unlinked."))
            );
    }

    private async Task<Result<BrowserRedirect>> StartAsync(ApiCall call, StartQuery query)
    {
        var provider = call.Path("provider");
        var goal = query.Response switch
        {
            ResponseKind.Code => RedirectGoal.SignInByCode,
            ResponseKind.Link => RedirectGoal.LinkByCode,
            _ => RedirectGoal.SignIn,
        };
        return await start.RedirectAsync(
            call,
            new(provider, BuiltInCollections.Users, Audience.Organizations, goal)
            {
                ReturnTo = query.ReturnTo,
                State = query.State,
                CodeChallenge = query.CodeChallenge,
                OrganizationId = query.OrgId,
                Environment = query.Environment,
                ExtraScopes = await signIn.ExtraScopesAsync(provider),
            }
        );
    }

    private sealed record StartQuery(
        ResponseKind? Response = null,
        string? ReturnTo = null,
        string? State = null,
        string? CodeChallenge = null,
        long? OrgId = null,
        string? Environment = null
    );

    private sealed record CodeRequest(string Code, string? CodeVerifier = null);

    private sealed record LinkRequest(string LinkCode, string CodeVerifier);

    private sealed record AccountListReply(IReadOnlyList<AccountReply> Accounts) : IReply;

    private sealed record AccountReply(string Provider, string? Email, string? Name, long CreatedAt);
}
