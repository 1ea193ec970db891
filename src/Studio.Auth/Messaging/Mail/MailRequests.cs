using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Messaging.Mail;

/// <summary>
/// The front of every "mail me a link": the same reply and the same limit, whether or not the address has an account.
/// </summary>
[Service]
public sealed class MailRequests(Store store, CollectionCatalogue collections, Mailer mailer)
{
    private static readonly Quota PerAddress = new("requested_mail", 5, TimeSpan.FromHours(1));

    /// <param name="send">Called for a usable account only, which is then locked.</param>
    internal async Task<Result<Done>> RequestAsync(
        string collection,
        string email,
        Actor actor,
        MailTemplate template,
        Func<Transaction, Account, Task> send
    ) =>
        await collections.RefuseUnlessAuthAsync(collection)
        ?? await RequestInAnyAsync(collection, email, actor, template, send);

    /// <summary>
    /// For a collection of any type. Only mail that opens no session and sets no password may use it.
    /// </summary>
    internal async Task<Result<Done>> RequestInAnyAsync(
        string collection,
        string email,
        Actor actor,
        MailTemplate template,
        Func<Transaction, Account, Task> send
    )
    {
        if (mailer.WhenUnavailable() is { } refused)
            return refused;
        var address = EmailAddress.Parse(email);
        if (address.Failed)
            return address.Failure;

        return await store.WriteAsync<Done>(actor, async transaction =>
        {
            var account = await transaction.LockByAddressAsync(collection, address.Value);
            if (await CountAsync(transaction, address.Value) is { } tooMany)
                return tooMany;

            if (account is { Disabled: false, IsGuest: false })
            {
                await send(transaction, account);
                transaction.Audit(MailAuditActions.MailRequested, account, new { Mail = template.Id });
            }
            return Done.Value;
        });
    }

    internal static async Task<Failure?> CountAsync(Transaction transaction, EmailAddress address) =>
        await PerAddress.UseAsync(transaction, address.Normalized) is { } wait
            ? MailFailures.TooManyMails with
            {
                RetryAfter = wait,
            }
            : null;
}
