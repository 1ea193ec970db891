using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Credentials.Passwords;

/// <param name="FactorsExpireAt">Set when the account has second factors that a stranger may have enrolled.</param>
public sealed record ResetDone(AccountView Account, DateTime? FactorsExpireAt);

/// <summary>
/// A reset sets a password and ends all access. It opens no session, so a second factor is still owed at the next
/// sign-in.
/// </summary>
[Service]
public sealed class PasswordReset(
    Store store,
    LiveSettings settings,
    PasswordHasher passwords,
    FactorChanges factors,
    Mailer mailer,
    MailRequests requests
)
{
    internal static readonly TicketPurpose<NoPayload> Link = new("reset_password", TimeSpan.FromHours(1));

    // Long enough for a real owner who never verified to pass their factor, short enough not to be a dead end.
    private static readonly TimeSpan UnprovedFactorLifetime = TimeSpan.FromDays(7);

    public async Task<Result<Done>> RequestAsync(string collection, string email, Audience origin, Client client) =>
        settings.WhenOff(PasswordSettings.Enabled)
        ?? await requests.RequestAsync(
            collection,
            email,
            Actor.Anonymous(client),
            PasswordMails.Reset,
            async (transaction, account) =>
            {
                if (settings.Get(MailedLinkSettings.NewestOnly))
                    await transaction.DropTicketsAsync(account, Link);
                Send(transaction, account, origin, asInvitation: false);
            }
        );

    /// <param name="collection">Null takes a link of any collection.</param>
    public async Task<Result<ResetDone>> ConfirmAsync(string? collection, string token, string password, Client client)
    {
        if (settings.WhenOff(PasswordSettings.Enabled) is { } off)
            return off;
        var address = await store.ReadAsync(db =>
            db.Tickets.Matching(Link, token).Select(ticket => ticket.Account!.Email).SingleOrDefaultAsync()
        );
        var hash = await passwords.HashNewAsync(password, address, client);
        if (hash.Failed)
            return hash.Failure;

        return await store.WriteAsync<ResetDone>(Actor.Anonymous(client), async transaction =>
        {
            var ticket = await transaction.OpenTicketAsync(Link, token, collection);
            if (ticket.Failed)
                return ticket.Failure;

            var account = ticket.Value.Account;
            transaction.Actor = transaction.Actor.As(account);
            var mayBeAStrangers = !account.EverVerified && settings.Get(SecondFactorSettings.ResetDropsUnverified);
            if (account.Verified)
                await transaction.EndAllAccessAsync(account);
            else
                await PreHijackingGuard.DropAccessAsync(transaction, account);
            await factors.RemoveOnProbationAsync(transaction, account);
            if (mayBeAStrangers && await transaction.Db.HasSecondFactorAsync(account.Id))
                account.FactorsExpireAt = transaction.Now + UnprovedFactorLifetime;

            var hadPassword = account.PasswordHash is not null;
            account.PasswordHash = hash.Value;
            account.PasswordCameByMail = true;
            account.UpdatedAt = transaction.Now;
            transaction.Audit(PasswordAuditActions.PasswordReset, account, new { account.FactorsExpireAt });
            if (hadPassword || account.LastSignInAt is not null)
                await mailer.NotifyAsync(transaction, PasswordMails.Changed, account);
            return new ResetDone(AccountView.Of(account), account.FactorsExpireAt);
        });
    }

    internal void Send(Transaction transaction, Account account, Audience origin, bool asInvitation)
    {
        var purpose = asInvitation
            ? Link with
            {
                Lifetime = settings.Get(MailedLinkSettings.Invitation),
            }
            : Link.Shortened(settings);
        var link = new MailedLink(
            PasswordMails.ResetPage,
            origin,
            transaction.IssueTicket(purpose, account, new()),
            purpose.Lifetime
        );
        mailer.SendLink(transaction, asInvitation ? PasswordMails.Invite : PasswordMails.Reset, account, link);
    }
}
