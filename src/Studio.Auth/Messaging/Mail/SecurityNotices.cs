using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;
using static Studio.Auth.Messaging.Mail.MailVariable;

namespace Studio.Auth.Messaging.Mail;

/// <summary>Tells an owner what may be the work of someone else in their account. None has words that a user chose, such as a key's name.</summary>
[Service]
public sealed class SecurityNotices(Mailer mailer)
{
    public static readonly MailTemplate OnProbation = new(
        "probation",
        "Notice: added without confirmation",
        "Sent when a second factor or an API key is added without fresh proof, and so is on probation.",
        "Was this you? A change to your {{appName}} account",
        """
        {{change}} Whoever did it was signed in as {{email}}, but was not asked for a password or a code.

        If it was you, there is nothing to do. If this wasn't you, this link removes it and signs every device out:

        {{link}}

        The link works once, for {{expiresIn}}.
        """,
        Change,
        Link,
        Token,
        ExpiresIn
    )
    {
        Action = "This wasn't me",
    };

    public static readonly MailTemplate ApiKeyCreated = new(
        "api_key_created",
        "Notice: new API key",
        "Sent when an API key is created with fresh proof.",
        "An API key was created for your {{appName}} account",
        """
        An API key was created for {{email}}. Whoever holds it can act as you.

        If it was not you, reset your password now. That revokes every key.
        """
    );

    public static readonly MailTemplate ProviderLinked = new(
        "provider_linked",
        "Notice: provider linked",
        "Sent when a provider is linked to an account that exists.",
        "A new way to sign in was linked to your {{appName}} account",
        """
        An account at {{provider}} was linked to {{email}}, and can now sign in as you.

        If it was not you, unlink it on your account page and reset your password.
        """,
        Provider
    );

    public static readonly MailTemplate Locked = new(
        "account_locked",
        "Notice: locked after wrong codes",
        "Sent when wrong answers to a second factor lock an account.",
        "Your {{appName}} account was locked after wrong codes",
        """
        Someone got past the first step of signing in as {{email}}, or was signed in already, and then gave too many wrong codes. The account is locked for a while.

        If it was not you, they probably know your password. Reset it now. The lock still runs its course, but a passkey signs you in meanwhile.
        """
    );

    public static readonly MailTemplate NewDevice = new(
        "new_device",
        "Notice: new device",
        "Sent for a sign-in from a new browser or network, if that is turned on.",
        "New sign-in to your {{appName}} account",
        """
        {{email}} signed in from a browser or network that it has not used before, at the IP address {{ip}}.

        If it was not you, reset your password now.
        """,
        Ip
    );

    public static readonly IReadOnlyList<MailTemplate> Templates =
    [
        OnProbation,
        ApiKeyCreated,
        ProviderLinked,
        Locked,
        NewDevice,
    ];

    // A stolen token must not be able to flood the mailbox. Any one link removes all that is on probation, so a later notice adds little.
    private static readonly Quota ProbationNotices = new("probation_notice", 10, TimeSpan.FromHours(1));
    private static readonly Quota OtherNotices = new("security_notice", 10, TimeSpan.FromHours(1));

    /// <param name="change">What was added, as a sentence.</param>
    internal async Task SendProbationAsync(Transaction transaction, Account account, string change)
    {
        if (
            mailer.Route is MailRoute.Nowhere
            || await ProbationNotices.UseAsync(transaction, $"{account.Collection}:{account.NormalizedEmail}")
                is not null
        )
        {
            return;
        }
        var token = await transaction.IssueUnownedTicketAsync(
            DisownLinks.Link,
            new(account.Id, account.NormalizedEmail)
        );
        var link = new MailedLink(DisownLinks.Page, Audience.Account, token, DisownLinks.Link.Lifetime);
        mailer.SendLink(transaction, OnProbation, account, link, newEmail: null, (Change, change));
    }

    internal async Task SendAsync(
        Transaction transaction,
        MailTemplate template,
        Account account,
        params (MailVariable, string)[] more
    )
    {
        if (await OtherNotices.UseAsync(transaction, $"{template.Id}:{account.Id}") is null)
            await mailer.NotifyAsync(transaction, template, account, more);
    }
}
