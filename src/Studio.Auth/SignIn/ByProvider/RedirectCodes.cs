using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.ByProvider;

/// <summary>
/// One-time codes that carry the end of a redirect flow to an app, so that nothing lasting appears in an address.
/// </summary>
[Service]
public sealed class RedirectCodes(
    Store store,
    ProviderDirectory providers,
    ProviderLinks links,
    ProviderSignIn signIn,
    SignInGate gate
)
{
    private static readonly TicketPurpose<WaitingSession> SessionCode = new(
        "oauth_session_code",
        TimeSpan.FromMinutes(1)
    );
    private static readonly TicketPurpose<WaitingLink> LinkCode = new("oauth_link_code", TimeSpan.FromMinutes(1));

    public Task<Result<string>> IssueAsync(ProviderReturn back, SignedIn signedIn) =>
        store.WriteAsync<string>(Actor.System, async transaction =>
            await transaction.LockAccountAsync(signedIn.Account.Id) is { } account
                ? transaction.IssueTicket(
                    SessionCode,
                    account,
                    new(signedIn.SessionId, back.Request.CodeChallenge, signedIn.CredentialsDropped)
                )
                : SessionFailures.SessionEnded
        );

    public Task<Result<SignedIn>> RedeemAsync(string code, string? codeVerifier, Audience audience, Client client) =>
        store.WriteAsync<SignedIn>(Actor.Anonymous(client), async transaction =>
        {
            if (
                await transaction.OpenTicketAsync(SessionCode, code, collection: null) is not { Value: { } ticket }
                || await transaction.LiveSessionAsync(ticket.Payload.SessionId) is not { } session
                || session.Audience != audience
            )
            {
                return TicketFailures.InvalidTicket;
            }

            ticket.Spend();
            return AppParameters.VerifierFits(ticket.Payload.CodeChallenge, codeVerifier)
                ? await gate.RenewAsync(transaction, ticket.Account, session)
                    .Map(tokens => tokens with { CredentialsDropped = ticket.Payload.CredentialsDropped })
                : transaction.CommitDespite(ProviderFlowFailures.PkceMismatch);
        });

    public async Task<Result<string>> IssueForLinkAsync(ProviderReturn back) =>
        back.Proof is not { Value.Identity: var identity }
            ? back.Proof.Failure ?? ProviderFlowFailures.InvalidState
            : await store.WriteAsync<string>(Actor.System, async transaction =>
                await transaction.IssueUnownedTicketAsync(LinkCode, new(identity, back.Request.CodeChallenge))
            );

    /// <summary>Links the identity to the caller, or promotes a guest with it.</summary>
    public async Task<Result<SignInOutcome>> RedeemForLinkAsync(
        Caller caller,
        string code,
        string codeVerifier,
        SessionRequest request
    )
    {
        var identity = await SpendLinkCodeAsync(caller, code, codeVerifier);
        return identity.Failed ? identity.Failure : await signIn.LinkOrSignInAsync(caller, identity.Value, request);
    }

    /// <summary>Links the identity and issues no tokens.</summary>
    public async Task<Result<Done>> LinkAsync(Caller caller, string code, string codeVerifier)
    {
        var identity = await SpendLinkCodeAsync(caller, code, codeVerifier);
        return identity.Failed ? identity.Failure : await links.LinkAsync(caller, identity.Value);
    }

    private async Task<Result<ProviderIdentity>> SpendLinkCodeAsync(Caller caller, string code, string codeVerifier)
    {
        var identity = caller.LacksOwnSession()
            ?? await store.WriteAsync<ProviderIdentity>(caller.Actor, async transaction =>
            {
                if (await transaction.SpendUnownedTicketAsync(LinkCode, code) is not { } waiting)
                    return TicketFailures.InvalidTicket;
                if (AppParameters.VerifierFits(waiting.CodeChallenge, codeVerifier))
                    return waiting.Identity;
                return transaction.CommitDespite(ProviderFlowFailures.PkceMismatch);
            });
        return identity.Failed ? identity.Failure : providers.FindOn(identity.Value.Provider).Failure ?? identity;
    }

    private sealed record WaitingSession(Guid SessionId, string? CodeChallenge, bool CredentialsDropped);

    private sealed record WaitingLink(ProviderIdentity Identity, string? CodeChallenge);
}
