using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Messaging.Mail;

/// <summary>
/// Tells an owner what may be the work of someone else in their account. None has words that a user chose, such as a
/// key's name.
/// </summary>
[Service]
public sealed class SecurityNotices(Mailer mailer)
{
    private static readonly Quota PerAccount = new("security_notice", 10, TimeSpan.FromHours(1));

    internal async Task SendAsync(
        Transaction transaction,
        MailTemplate template,
        Account account,
        params (MailVariable, string)[] more
    )
    {
        if (await PerAccount.UseAsync(transaction, $"{template.Id}:{account.Id}") is null)
            await mailer.NotifyAsync(transaction, template, account, more);
    }
}
