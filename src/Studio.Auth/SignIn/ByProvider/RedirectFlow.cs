using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Credentials.Providers.Protocol;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.ByProvider;

/// <summary>
/// We send the browser to the provider and receive it back. The state is spent once, by the browser that started.
/// </summary>
[Service]
public sealed class RedirectFlow(
    Store store,
    CollectionCatalogue collections,
    ProviderDirectory providers,
    MasterKey masterKey,
    ProviderClient protocol,
    ProviderSignIn signIn,
    ProviderLinks links,
    LiveSettings settings,
    TimeProvider clock
)
{
    public static readonly TimeSpan Lifetime = TimeSpan.FromMinutes(10);

    private static readonly TicketPurpose<Started> State = new("oauth_state", Lifetime);

    /// <summary>
    /// Who a state claims was its starter. It proves nothing, and only says where to report that the state is no good.
    /// </summary>
    public static bool SeemsStartedBy(Audience audience, string? state) =>
        state?.StartsWith(StatePrefix(audience), StringComparison.Ordinal) is true;

    /// <param name="browser">A secret that only the starting browser holds.</param>
    /// <param name="caller">Needed to link and to test.</param>
    /// <returns>Where to send the browser.</returns>
    public async Task<Result<string>> StartAsync(
        RedirectRequest request,
        string browser,
        Client client,
        Caller? caller = null
    )
    {
        var setup = RefuseGoal(request, caller)
            ?? RefuseLooseApp(request)
            ?? await collections.RefuseUnlessAuthAsync(request.Collection)
            ?? Find(request);
        if (setup.Failed)
            return setup.Failure;

        var state = StatePrefix(request.Audience) + RandomToken.Create();
        var started = new Started(request, RandomToken.Create(), RandomToken.Hash(browser), caller?.Session?.Id);
        var secrets = new FlowSecrets(masterKey, started.Seed);
        var url = await protocol.AuthorizationUrlAsync(
            setup.Value,
            new(providers.CallbackUrl(request.Provider), state, secrets.Challenge, secrets.Nonce)
            {
                ExtraScopes = request.ExtraScopes,
            }
        );
        if (url.Failed)
            return await RecordAsync(url.Failure, request, client);

        await store.WriteAsync(transaction => transaction.IssueUnownedTicketAsync(State, started, state));
        return url;
    }

    /// <summary>
    /// It fails only if the state is no good. What went wrong after that is for the last step to report to whoever
    /// started.
    /// </summary>
    public async Task<Result<ProviderReturn>> ReturnAsync(
        string provider,
        ProviderCallback callback,
        string? browser,
        Client client
    )
    {
        var spent = await store.WriteAsync<Started>(Actor.Anonymous(client), async transaction =>
            await transaction.SpendUnownedTicketAsync(State, callback.State ?? "") is { } found
            && found.Request.Provider == provider
            && RandomToken.Matches(found.BrowserHash, RandomToken.Hash(browser ?? ""))
                ? found
                : ProviderFlowFailures.InvalidState
        );
        if (spent.Failed)
            return spent.Failure;

        var started = spent.Value;
        var proof = await RedeemAsync(started, callback);
        return new ProviderReturn(
            started.Request,
            started.SessionId,
            proof.Failed ? await RecordAsync(proof.Failure, started.Request, client) : proof
        );
    }

    /// <param name="signedInAs">Whoever is signed in in this browser.</param>
    public async Task<Result<SignInOutcome>> SignInAsync(ProviderReturn back, Client client, Caller? signedInAs = null)
    {
        if (back.Proof.Failed)
            return back.Proof.Failure;
        if (back.Request.Goal is not (RedirectGoal.SignIn or RedirectGoal.SignInByCode))
            return ProviderFlowFailures.InvalidState;
        return await signIn.SignInAsync(
            back.Request.Collection,
            back.Proof.Value.Identity,
            new(back.Request.Audience),
            client,
            signedInAs
        );
    }

    public async Task<Result<Done>> LinkAsync(ProviderReturn back, Caller caller)
    {
        if (back.Proof.Failed)
            return back.Proof.Failure;
        if (back.Request.Goal is not RedirectGoal.Link || back.StartedIn != caller.Session?.Id)
            return ProviderFlowFailures.InvalidState;
        return await links.LinkAsync(caller, back.Proof.Value.Identity);
    }

    private static string StatePrefix(Audience audience) => $"{audience.Slug()}_";

    private Failure? RefuseGoal(RedirectRequest request, Caller? caller) =>
        request.Goal switch
        {
            RedirectGoal.Link or RedirectGoal.Test when caller is null => SessionFailures.SessionEnded,
            RedirectGoal.Link when caller is not null => ProviderLinks.RefuseLinking(caller, clock.Now()),
            RedirectGoal.Test when caller is not null => caller.Lacks(Permission.Configure),

            // Without PKCE, a stranger could slip the app a code for their own identity and have it linked to its user.
            RedirectGoal.LinkByCode when request.CodeChallenge is null => Failures.Invalid(
                "code_challenge",
                "is required to link a provider"
            ),
            _ when request.Environment?.Length > 63 => Failures.Invalid("environment", "must be at most 63 characters"),
            RedirectGoal.SignIn when request.CodeChallenge is not null => Failures.Invalid(
                "code_challenge",
                "needs response=code, since it protects only a code"
            ),
            _ => AppParameters.Problem(request.State, request.CodeChallenge),
        };

    private Failure? RefuseLooseApp(RedirectRequest request) =>
        request switch
        {
            { Audience: Audience.Account or Audience.Admin } => null,
            { Goal: RedirectGoal.SignIn } when settings.Get(ProviderFlowSettings.RequirePkce) => Failures.Invalid(
                "response",
                $"must be code while {ProviderFlowSettings.RequirePkce.Key} is on"
            ),
            _ => settings.RefuseUnbound(request.State, request.CodeChallenge),
        };

    private Result<ProviderSetup> Find(RedirectRequest request) =>
        request.Goal is RedirectGoal.Test
            ? providers.FindComplete(request.Provider)
            : providers.FindOn(request.Provider);

    private async Task<Failure> RecordAsync(Failure failure, RedirectRequest request, Client client) =>
        request.Goal is RedirectGoal.Test
            ? failure
            : await signIn.RecordAsync(failure, request.Collection, request.Provider, request.Audience, client);

    private async Task<Result<ProviderProof>> RedeemAsync(Started started, ProviderCallback callback)
    {
        var setup = Find(started.Request);
        if (setup.Failed)
            return setup.Failure;

        // Apple and LinkedIn have words of their own for it.
        if (callback.Error is "access_denied" or "user_cancelled_authorize" or "user_cancelled_login")
            return ProviderFlowFailures.AccessDenied with { Cause = callback.ErrorDescription?.Sanitized(500) };
        if (callback is not { Error: null, Code: { } code } || string.IsNullOrWhiteSpace(code))
            return ProviderErrors.Refusal("sign-in page", callback.Error, callback.ErrorDescription, "no code");

        var secrets = new FlowSecrets(masterKey, started.Seed);
        return await protocol.RedeemAsync(
            setup.Value,
            new(code, providers.CallbackUrl(setup.Value.Id), secrets.Verifier, secrets.Nonce, callback.User)
        );
    }

    private sealed record Started(RedirectRequest Request, string Seed, string BrowserHash, Guid? SessionId);
}
