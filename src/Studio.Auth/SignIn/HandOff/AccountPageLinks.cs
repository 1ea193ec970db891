using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.HandOff;

/// <summary>The hosted pages that an app can send its user to. Each is at <c>/account/</c> and its name.</summary>
public enum AccountPage
{
    Profile,
    Totp,
    Password,
    Email,
    Sessions,
    Providers,
    Passkeys,
}

/// <param name="Session">Null if the browser keeps the one it has.</param>
public sealed record OpenedPageLink(string Collection, SignedIn? Session, AccountPage Page, string? ReturnTo);

/// <summary>
/// Carries a user who is signed in to an app over to the hosted pages, without asking them to sign in again.
/// </summary>
[Service]
public sealed class AccountPageLinks(
    Store store,
    PublicAddress publicAddress,
    RedirectTargets redirects,
    SignInGate gate,
    TimeProvider clock
)
{
    private static readonly TicketPurpose<Destination> Link = new("account_link", TimeSpan.FromMinutes(5));

    /// <returns>A one-time address.</returns>
    public async Task<Result<IssuedToken>> CreateAsync(Caller caller, AccountPage page, string? returnTo)
    {
        if (caller.LacksOwnAccount() is { } denied)
            return denied;
        // The hosted session would outlast the token, and could be traded for a refresh token.
        if (caller.IsSteppedUp)
            return HandOffFailures.StepUpCannotContinue;
        var target = redirects.Allowed(returnTo);
        if (returnTo is { Length: > 0 } && target is null)
        {
            return Failures.Invalid(
                "return_to",
                $"must be on the app's origin or in the setting {TrafficSettings.RedirectTargets.Key}"
            );
        }

        return await store.WriteAsync<IssuedToken>(caller, (transaction, account) =>
        {
            var token = transaction.IssueTicket(
                Link,
                account,
                new(caller.Session?.Id, page, target?.AbsoluteUri),
                origin: new(caller.Session?.Id, HadFreshProof: false)
            );
            return Task.FromResult<Result<IssuedToken>>(
                new IssuedToken(
                    publicAddress.Link($"/account/link?token={token}"),
                    transaction.Now + Link.Lifetime,
                    Link.Lifetime
                )
            );
        });
    }

    /// <summary>Whose account the link opens, for the page to say before it does. This spends nothing.</summary>
    public async Task<Result<AccountView>> OwnerAsync(string token) =>
        await store.ReadAsync(db =>
            db.LiveTickets(clock.Now()).Matching(Link, token).Select(ticket => ticket.Account).SingleOrDefaultAsync()
        )
            is { } account
            ? AccountView.Of(account)
            : TicketFailures.InvalidTicket;

    /// <summary>Opens a hosted session that ends when the app's does.</summary>
    public Task<Result<OpenedPageLink>> OpenAsync(string token, Client client, Caller? signedInAs) =>
        store.WriteAsync<OpenedPageLink>(Actor.Anonymous(client), async transaction =>
        {
            if (
                await transaction.OpenTicketAsync(Link, token, collection: null) is not { Value: { } ticket }
                || await transaction.LiveSessionAsync(ticket.Payload.SessionId) is not { } from
            )
            {
                return TicketFailures.InvalidTicket;
            }

            ticket.Spend();
            var opened = new OpenedPageLink(
                ticket.Account.Collection,
                Session: null,
                ticket.Payload.Page,
                ticket.Payload.ReturnTo
            );
            // A link from a stolen token must not tie the owner's own sign-in to the thief's session.
            if (signedInAs is { CameByLink: false } && signedInAs.Account.Id == ticket.Account.Id)
                return opened;
            return gate.Continue(transaction, ticket.Account, from, new(Audience.Account), endsWithIt: true)
                .Map(session => opened with { Session = session });
        });

    private sealed record Destination(Guid? SessionId, AccountPage Page, string? ReturnTo);
}
