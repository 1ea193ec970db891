using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Credentials.Reauthentication;

/// <summary>What a "This wasn't me" link remembers. It dies if the account has moved to another address.</summary>
internal sealed record NotMeTicket(string AccountId, string NormalizedEmail);

/// <summary>The "This wasn't me" link in the notice about a credential on probation.</summary>
[Service]
public sealed class NotMeLinks(Store store, FactorChanges factors)
{
    // No account owns these tickets. A thief can make the account drop its own, with logout-all for one.
    internal static readonly TicketPurpose<NotMeTicket> Link = new("disown_credential", Probation.Length);

    internal static readonly LinkTarget Page = new("/account/not-me");

    /// <summary>
    /// Ends all access and removes everything on probation, since a thief may have added more than the one thing.
    /// </summary>
    public Task<Result<AccountView>> FollowAsync(string token, Client client) =>
        store.WriteAsync<AccountView>(Actor.Anonymous(client), async transaction =>
        {
            if (
                await transaction.SpendUnownedTicketAsync(Link, token) is not { } ticket
                || await transaction.LockAccountAsync(ticket.AccountId) is not { } account
                || account.NormalizedEmail != ticket.NormalizedEmail
            )
            {
                return TicketFailures.InvalidTicket;
            }

            transaction.Actor = transaction.Actor.As(account);
            var ended = await transaction.EndAllAccessAsync(account);
            var removedFactors = await factors.RemoveOnProbationAsync(transaction, account);
            transaction.Audit(
                ProofAuditActions.CredentialDisowned,
                account,
                new
                {
                    ended.Sessions,
                    ended.ApiKeys,
                    RemovedFactors = removedFactors,
                }
            );
            return AccountView.Of(account);
        });
}
