using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Credentials.Reauthentication;

/// <summary>Tells an owner of a credential that is on probation, with a link that removes it.</summary>
[Service]
public sealed class ProbationNotices(Mailer mailer)
{
    // A stolen token must not be able to flood the mailbox. Any one link removes all that is on probation, so a later
    // notice adds little.
    private static readonly Quota PerMailbox = new("probation_notice", 10, TimeSpan.FromHours(1));

    /// <param name="change">What was added, as a sentence.</param>
    internal async Task SendAsync(Transaction transaction, Account account, string change)
    {
        if (
            mailer.Route is MailRoute.Nowhere
            || await PerMailbox.UseAsync(transaction, $"{account.Collection}:{account.NormalizedEmail}") is not null
        )
        {
            return;
        }
        var token = await transaction.IssueUnownedTicketAsync(
            NotMeLinks.Link,
            new(account.Id, account.NormalizedEmail)
        );
        var link = new MailedLink(NotMeLinks.Page, Audience.Account, token, NotMeLinks.Link.Lifetime);
        mailer.SendLink(
            transaction,
            ProbationMails.OnProbation,
            account,
            link,
            newEmail: null,
            (MailVariable.Change, change)
        );
    }
}
