using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Credentials.Providers.Definitions;
using Studio.Auth.Credentials.Providers.Protocol;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.ByProvider;

/// <summary>Who holds the PKCE verifier.</summary>
public enum PkceMode
{
    None,
    Server,
    Client,
}

public sealed record AuthorizeRequest(
    string Provider,
    string RedirectUri,
    string? State,
    bool UsePkce,
    string? CodeChallenge
);

public sealed record Authorization(string Url, PkceMode Pkce, string? CodeChallenge);

/// <param name="PostedUser">Apple's <c>user</c> field.</param>
public sealed record CodeExchange(
    string Provider,
    string Code,
    string RedirectUri,
    string? State,
    string? CodeVerifier,
    string? PostedUser
);

/// <summary>
/// The app sends the browser to the provider, receives the code, checks its own state, and brings the code here.
/// </summary>
[Service]
public sealed class CallerDrivenFlow(
    Store store,
    CollectionCatalogue collections,
    ProviderDirectory providers,
    RedirectTargets redirects,
    MasterKey masterKey,
    ProviderClient protocol,
    ProviderSignIn signIn,
    LiveSettings settings
)
{
    private static readonly TicketPurpose<Started> State = new("oauth_caller_state", RedirectFlow.Lifetime);

    public async Task<Result<Authorization>> AuthorizeAsync(string collection, AuthorizeRequest request, Client client)
    {
        var setup = await FindAsync(collection, request.Provider, request.RedirectUri);
        if (setup.Failed)
            return setup.Failure;
        var pkce = setup.Value.Definition.Pkce;
        var mode = ModeOf(request, pkce);
        if (mode is PkceMode.Server && request.State is null)
            return Failures.Invalid("state", "is required when the server holds the PKCE verifier");
        var invalid = settings.RefuseUnbound(request.State, request.CodeChallenge)
            ?? AppParameters.Problem(request.State, request.CodeChallenge);
        if (invalid is not null)
            return invalid;

        var started = new Started(RandomToken.Create(), mode, request.CodeChallenge, request.RedirectUri);
        var secrets = new FlowSecrets(masterKey, started.Seed);
        var challenge = mode is PkceMode.Server ? secrets.Challenge : request.CodeChallenge;
        var url = await protocol.AuthorizationUrlAsync(
            setup.Value,
            new(request.RedirectUri, request.State, challenge, request.State is null ? null : secrets.Nonce)
        );
        if (url.Failed)
            return await signIn.RecordAsync(url.Failure, collection, request.Provider, Audience.Collections, client);

        if (request.State is { } state)
        {
            await store.WriteAsync(transaction =>
                transaction.IssueUnownedTicketAsync(State, started, TicketName(collection, request.Provider, state))
            );
        }
        return pkce is PkceUse.Never
            ? new Authorization(url.Value, PkceMode.None, null)
            : new Authorization(url.Value, mode, challenge);
    }

    /// <param name="signedInAs">A user to link the provider to, or a guest to promote.</param>
    public async Task<Result<SignInOutcome>> ExchangeAsync(
        string collection,
        CodeExchange exchange,
        SessionRequest request,
        Client client,
        Caller? signedInAs
    )
    {
        var setup = signedInAs?.LacksOwnSession()
            ?? await FindAsync(collection, exchange.Provider, exchange.RedirectUri);
        if (setup.Failed)
            return setup.Failure;
        var grant = await GrantAsync(collection, setup.Value, exchange, client);
        if (grant.Failed)
            return grant.Failure;

        var proof = await protocol.RedeemAsync(setup.Value, grant.Value);
        if (proof.Failed)
            return await signIn.RecordAsync(proof.Failure, collection, exchange.Provider, request.Audience, client);
        return signedInAs is null
            ? await signIn.SignInAsync(collection, proof.Value.Identity, request, client, signedInAs: null)
            : await signIn.LinkOrSignInAsync(signedInAs, proof.Value.Identity, request);
    }

    private static PkceMode ModeOf(AuthorizeRequest request, PkceUse pkce)
    {
        if (request.CodeChallenge is not null)
            return PkceMode.Client;
        return request.UsePkce || pkce is PkceUse.Required ? PkceMode.Server : PkceMode.None;
    }

    private static string TicketName(string collection, string provider, string state) =>
        RandomToken.Hash($"{collection}:{provider}:{state}");

    private async Task<Result<ProviderSetup>> FindAsync(string collection, string provider, string redirectUri)
    {
        var setup = await collections.RefuseUnlessAuthAsync(collection) ?? providers.FindOn(provider);
        if (setup.Failed)
            return setup;

        var allowed = setup.Value.Keys.RedirectUris;
        if (settings.Get(ProviderFlowSettings.DistinctRedirects) && !IsOnlyFor(setup.Value, redirectUri))
            return Failures.Invalid("redirectUri", $"must be in the setting {allowed.Key}, and in no other provider's");
        return
            (RedirectTargets.Match(redirectUri, setup.Value.Get(allowed)) ?? redirects.OnAppOrigin(redirectUri))
                is { Fragment: "" }
            && redirectUri.Length <= AppParameters.MaxUrlLength
            ? setup
            : Failures.Invalid(
                "redirectUri",
                $"must be on the origin of {AppSettings.Url.Key} or in the setting {allowed.Key}"
            );
    }

    // RFC 9700, section 4.4.2.2: the address that a code arrives at then tells whose code it is.
    private bool IsOnlyFor(ProviderSetup setup, string redirectUri) =>
        providers
            .Offered()
            .Select(offered => providers.FindOn(offered.Id).Value)
            .Where(other =>
                other is not null && RedirectTargets.Match(redirectUri, other.Get(other.Keys.RedirectUris)) is not null
            )
            .Select(other => other?.Id)
            .SequenceEqual([setup.Id]);

    private async Task<Result<CodeGrant>> GrantAsync(
        string collection,
        ProviderSetup setup,
        CodeExchange exchange,
        Client client
    )
    {
        if (string.IsNullOrWhiteSpace(exchange.Code))
            return Failures.Invalid("code", "is required");
        var grant = new CodeGrant(
            exchange.Code,
            exchange.RedirectUri,
            exchange.CodeVerifier,
            Nonce: null,
            exchange.PostedUser
        );

        // With no state we cannot tell how the sign-in was started, so only the provider can hold the caller to PKCE.
        if (exchange.State is not { Length: > 0 } state)
        {
            if (settings.Get(ProviderFlowSettings.RequirePkce))
                return ProviderFlowSettings.Missing("state");
            return setup.Definition.Pkce is PkceUse.Required && exchange.CodeVerifier is null
                ? Failures.Invalid("state", "is required for this provider, unless you send code_verifier")
                : grant;
        }

        return await store.WriteAsync<CodeGrant>(Actor.Anonymous(client), async transaction =>
        {
            if (
                await transaction.SpendUnownedTicketAsync(State, TicketName(collection, setup.Id, state))
                    is not { } started
                || started.RedirectUri != exchange.RedirectUri
            )
            {
                return ProviderFlowFailures.InvalidState;
            }
            if (!AppParameters.VerifierFits(started.CodeChallenge, exchange.CodeVerifier))
                return ProviderFlowFailures.PkceMismatch;

            var secrets = new FlowSecrets(masterKey, started.Seed);
            return grant with
            {
                CodeVerifier = started.Mode is PkceMode.Server ? secrets.Verifier : exchange.CodeVerifier,
                Nonce = secrets.Nonce,
            };
        });
    }

    /// <param name="CodeChallenge">The caller's own, if it sent one.</param>
    private sealed record Started(string Seed, PkceMode Mode, string? CodeChallenge, string RedirectUri);
}
