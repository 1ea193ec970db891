using System.Text.Json.Serialization;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.SignIn.ByProvider;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Collections;

internal sealed class CollectionsProviderRoutes(ProviderDirectory providers, CallerDrivenFlow flow, ProviderLinks links)
    : IRoutes
{
    private const string ChallengeMethod = "S256";

    public void AddTo(RouteTable table)
    {
        var api = table.CollectionsGroup();

        api.Get("/oauth2/providers", Access.Public, "List the providers that are on")
            .Handle(call =>
                providers
                    .OfferedAsync(call.Collection)
                    .ToData(all => all.ConvertAll(provider => new ProviderReply(provider.Id, provider.Name)))
            );
        api.Get("/oauth2/authorize", Access.Public, "Get the provider's URL to send the browser to")
            .TakesCredentials()
            .Handle(
                (ApiCall call, AuthorizeQuery query) =>
                    AuthorizeAsync(call, query).ToData(started => AuthorizeReply.Of(started, query.State))
            );
        api.Post(
                "/oauth2/exchange",
                Access.UserOfPath.OrNobody(),
                "Sign in with a provider's code; with a token, link the provider or promote the guest"
            )
            .TakesCredentials()
            .Handle(
                (ApiCall call, CodeRequest body) =>
                    flow.ExchangeAsync(
                            call.Collection,
                            body.ToExchange(),
                            CollectionsApi.NewSession,
                            call.Client,
                            call.KnownCaller
                        )
                        .ToData(LoginReply.Of)
            );

        api.Get("/oauth2/links", Access.UserOfPath, "List your linked providers")
            .Handle<DataReply<List<ProviderLinkReply>>>(async call => new DataReply<List<ProviderLinkReply>>(
                (await links.ListAsync(call.Caller)).ConvertAll(ProviderLinkReply.Of)
            ));
        api.Delete("/oauth2/{provider}/unlink", Access.UserOfPath, "Unlink a provider, unless it is your last way in")
            .Handle(
                (ApiCall call, ProofRequest body) =>
                    links.UnlinkAsync(call.Caller, call.Path("provider"), body.ToProof()).ToEmptyData()
            );
    }

    private async Task<Result<Authorization>> AuthorizeAsync(ApiCall call, AuthorizeQuery query) =>
        query.CodeChallengeMethod is null or ChallengeMethod
            ? await flow.AuthorizeAsync(
                call.Collection,
                new(query.Provider, query.RedirectUri, query.State, query.UsePkce is true, query.CodeChallenge),
                call.Client
            )
            : Failures.Invalid("code_challenge_method", $"must be {ChallengeMethod}");

    private sealed record ProviderReply(string Name, [property: JsonPropertyName("displayName")] string DisplayName);

    private sealed record AuthorizeQuery(
        string Provider,
        [property: JsonPropertyName("redirectUri")] string RedirectUri,
        string? State = null,
        bool? UsePkce = null,
        string? CodeChallenge = null,
        string? CodeChallengeMethod = null
    );

    private sealed record AuthorizeReply(
        string AuthorizeUrl,
        PkceMode Pkce,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? State = null,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? CodeChallenge = null,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? CodeChallengeMethod = null
    )
    {
        public static AuthorizeReply Of(Authorization started, string? state) =>
            new(
                started.Url,
                started.Pkce,
                state,
                started.CodeChallenge,
                started.CodeChallenge is null ? null : ChallengeMethod
            );
    }

    /// <param name="User">The field of that name that Apple posts at the first sign-in, as it came.</param>
    private sealed record CodeRequest(
        string Provider,
        string Code,
        [property: JsonPropertyName("redirectUri")] string RedirectUri,
        string? State = null,
        string? CodeVerifier = null,
        string? User = null
    )
    {
        public CodeExchange ToExchange() => new(Provider, Code, RedirectUri, State, CodeVerifier, User);
    }
}

internal sealed record ProviderLinkReply(
    string Provider,
    string Subject,
    string? Email,
    string? Name,
    string? AvatarUrl,
    long Created,
    long LastUsed
)
{
    public static ProviderLinkReply Of(ProviderLinkView link) =>
        new(
            link.Provider,
            link.Subject,
            link.Email,
            link.Name,
            link.AvatarUrl,
            link.CreatedAt.ToUnixSeconds(),
            link.LastUsedAt.ToUnixSeconds()
        );
}
