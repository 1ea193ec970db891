using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Credentials.Addresses;

/// <param name="Password">
/// Needed when the account has no established second factor and did not sign in recently.
/// </param>
/// <param name="Answer">Needed when the account has a second factor that this session did not pass recently.</param>
public sealed record EmailChangeRequest(string NewEmail, string? Password, FactorAnswer Answer);

/// <summary>A user's new address takes effect once it is confirmed there. The old one is told at both steps.</summary>
[Service]
public sealed class EmailChange(Store store, Mailer mailer, FactorProof factorProof, PasswordProof passwordProof)
{
    private static readonly TicketPurpose<NewAddress> Link = new("change_email", TimeSpan.FromHours(1));

    /// <param name="alongside">Other changes to the account, which are made only if the request is accepted.</param>
    public async Task<Result<AccountView>> RequestAsync(
        Caller caller,
        EmailChangeRequest request,
        Audience origin,
        AccountChanges? alongside = null
    )
    {
        if ((caller.LacksOwnAccount() ?? mailer.WhenUnavailable()) is { } refused)
            return refused;
        var address = EmailAddress.Parse(request.NewEmail);
        if (address.Failed)
            return address.Failure;
        if (address.Value.Normalized == EmailAddress.Parse(caller.Account.Email).Value?.Normalized)
            return Failures.InvalidEmail.About("email", "is your email address already");

        var assurance = await factorProof.RequireAsync(caller, request.Answer);
        if (assurance.Failed)
            return assurance.Failure;
        var password = request.Password is null
            ? null
            : await passwordProof.CheckAsync(caller, request.Password, "password");
        if (password is { Failed: true })
            return password.Failure;

        return await store.WriteAsync<AccountView>(caller, async (transaction, account) =>
        {
            if (password?.Value is { } given)
            {
                if (await passwordProof.RefuseAsync(transaction, account, given) is { } wrong)
                    return wrong;
            }
            else if (assurance.Value is not FactorAssurance.Established && !caller.HasFreshProof(transaction.Now))
            {
                return ProofFailures.RecentSignInRequired with
                {
                    Message = "Send your password, or sign in again, to change your email address.",
                };
            }

            if (await RefuseAddressAsync(transaction, account, address.Value) is { } unusable)
                return unusable;
            if (alongside is not null && await transaction.ChangeAccountAsync(account, alongside) is { } invalid)
                return invalid;

            await SendAsync(transaction, caller, account, address.Value.Display, origin);
            return AccountView.Of(account);
        });
    }

    /// <param name="collection">Null takes a link of any collection.</param>
    public Task<Result<AccountView>> ConfirmAsync(string? collection, string token, Client client) =>
        store.WriteAsync<AccountView>(Actor.Anonymous(client), async transaction =>
        {
            var ticket = await transaction.OpenTicketAsync(Link, token, collection);
            if (ticket.Failed)
                return ticket.Failure;

            var account = ticket.Value.Account;
            var old = (account.Email, account.Verified);
            ticket.Value.Spend();
            transaction.Actor = transaction.Actor.As(account);
            var changes = new AccountChanges { Email = ticket.Value.Payload.Email, Verified = true };
            if (await transaction.ChangeAccountAsync(account, changes) is { } refused)
                return refused;

            await mailer.NotifyAtAsync(
                transaction,
                AddressMails.EmailChanged,
                account,
                old,
                (MailVariable.NewEmail, account.Email)
            );
            return AccountView.Of(account);
        });

    private static async Task<Failure?> RefuseAddressAsync(
        Transaction transaction,
        Account account,
        EmailAddress address
    )
    {
        if ((await transaction.ReadSchemaAsync(account.Collection))?.AddressProblem(address) is { } problem)
            return Failures.Invalid("email", problem);
        if (await transaction.Db.AccountByAddressAsync(account.Collection, address.Normalized) is not null)
            return AccountFailures.EmailTaken;
        return await MailRequests.CountAsync(transaction, address);
    }

    private async Task SendAsync(
        Transaction transaction,
        Caller caller,
        Account account,
        string newEmail,
        Audience origin
    )
    {
        await transaction.DropTicketsAsync(account, Link);
        var token = transaction.IssueTicket(
            Link,
            account,
            new(newEmail),
            origin: new(caller.Session?.Id, HadFreshProof: true)
        );
        mailer.SendLink(
            transaction,
            AddressMails.ConfirmNewEmail,
            account,
            new(AddressMails.ConfirmPage, origin, token, Link.Lifetime),
            newEmail
        );
        await mailer.NotifyAsync(
            transaction,
            AddressMails.EmailChangeRequested,
            account,
            (MailVariable.NewEmail, newEmail)
        );
        transaction.Audit(AddressAuditActions.EmailChangeRequested, account, new { NewEmail = newEmail });
    }

    private sealed record NewAddress(string Email);
}
