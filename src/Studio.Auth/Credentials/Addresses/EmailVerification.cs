using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Credentials.Addresses;

[Service]
public sealed class EmailVerification(Store store, Mailer mailer, MailRequests requests)
{
    internal static readonly TicketPurpose<NoPayload> Link = new("verify_email", TimeSpan.FromHours(24));

    /// <returns>False if the address is verified already, so that nothing was sent.</returns>
    public async Task<Result<bool>> ResendAsync(Caller caller, Audience origin)
    {
        if (caller.Account.IsGuest)
            return CallerFailures.GuestsCannot;
        if (caller.Account.Verified)
            return false;
        return await ResendAsync(caller.Account.Collection, caller.Account.Email, origin, caller.Actor).Map(_ => true);
    }

    /// <summary>For a user who cannot sign in until they are verified.</summary>
    public Task<Result<Done>> ResendAsync(string collection, string email, Audience origin, Actor actor) =>
        requests.RequestAsync(collection, email, actor, AddressMails.Verify, SendIfUnverified(origin));

    public Task<Result<Done>> ResendToVaultUserAsync(string email, Actor actor) =>
        requests.RequestInAnyAsync(
            BuiltInCollections.VaultUsers,
            email,
            actor,
            AddressMails.Verify,
            SendIfUnverified(Audience.ZeroKnowledge)
        );

    /// <summary>Marks the address as verified. It opens no session and drops nothing.</summary>
    /// <param name="collection">Null takes a link of any collection.</param>
    public Task<Result<AccountView>> VerifyAsync(string? collection, string token, Client client) =>
        store.WriteAsync<AccountView>(Actor.Anonymous(client), async transaction =>
        {
            var ticket = await transaction.OpenTicketAsync(Link, token, collection);
            if (ticket.Failed)
                return ticket.Failure;

            var account = ticket.Value.Account;
            await transaction.DropTicketsAsync(account, Link);
            transaction.Actor = transaction.Actor.As(account);
            transaction.MarkVerified(account);
            return AccountView.Of(account);
        });

    /// <summary>For a new account. Sign-up succeeds whether or not mail can be sent.</summary>
    internal async Task WelcomeAsync(Transaction transaction, Account account, Audience origin)
    {
        if (await mailer.MayMailUnaskedAsync(transaction, account.Email))
            Send(transaction, account, origin);
    }

    internal void Send(Transaction transaction, Account account, Audience origin) =>
        mailer.SendLink(
            transaction,
            AddressMails.Verify,
            account,
            new(AddressMails.VerifyPage, origin, transaction.IssueTicket(Link, account, new()), Link.Lifetime)
        );

    private Func<Transaction, Account, Task> SendIfUnverified(Audience origin) =>
        (transaction, account) =>
        {
            if (!account.Verified)
                Send(transaction, account, origin);
            return Task.CompletedTask;
        };
}
