using Studio.Auth.Messaging.Mail;
using static Studio.Auth.Messaging.Mail.MailVariable;

namespace Studio.Auth.Credentials.Addresses;

public static class AddressMails
{
    public static readonly MailTemplate Verify = new(
        "verify",
        "Verify email address",
        "Sent at sign-up, and on request.",
        "Verify your email address for {{appName}}",
        """
        Confirm that {{email}} is your email address to finish setting up your {{appName}} account.

        {{link}}

        The link works once, for {{expiresIn}}. If you did not sign up, do not follow it: someone else typed your email address.
        """,
        Link,
        Token,
        ExpiresIn
    )
    {
        Action = "Verify email address",
    };

    public static readonly MailTemplate ConfirmNewEmail = new(
        "email_change",
        "Confirm new email address",
        "Sent to the new email address when a user asks to change theirs.",
        "Confirm your new email address for {{appName}}",
        """
        Confirm that you want to use {{newEmail}} for your {{appName}} account from now on.

        {{link}}

        The link works once, for {{expiresIn}}. If you did not ask for this, do not follow it.
        """,
        Link,
        Token,
        ExpiresIn,
        NewEmail
    )
    {
        Action = "Confirm new email address",
    };

    public static readonly MailTemplate AccountSecured = new(
        "account_secured",
        "Notice: account secured",
        "Sent when the owner of an unverified email address first signs in by email or a provider, "
            + "and the account's earlier password and sessions are removed.",
        "Your {{appName}} account is now yours alone",
        """
        You have just proved that {{email}} is yours. The account had been set up before that, possibly by someone else, so its password, sessions, API keys and linked providers were removed.

        If you want a password, choose one here:

        {{link}}

        The link works once, for {{expiresIn}}.
        """,
        Link,
        Token,
        ExpiresIn
    )
    {
        Action = "Choose a password",
    };

    public static readonly MailTemplate EmailChangeRequested = new(
        "email_change_requested",
        "Notice: email address change requested",
        "Sent to the current email address when a user asks to change it.",
        "Your {{appName}} email address is about to change",
        """
        Someone signed in to your {{appName}} account and asked to change its email address to {{newEmail}}. It changes once that is confirmed there.

        If it was not you, change your password now. That cancels the request.
        """,
        NewEmail
    );

    public static readonly MailTemplate EmailChanged = new(
        "email_changed",
        "Notice: email address changed",
        "Sent to the old email address after a change.",
        "Your {{appName}} email address was changed",
        """
        The email address of your {{appName}} account was changed to {{newEmail}}. This one will get no more emails about it.

        If it was not you, contact the people who run {{appName}} now.
        """,
        NewEmail
    );

    internal static readonly LinkTarget VerifyPage = new(
        "/account/verify",
        new(
            "links.sessions.verify",
            "/verify-email",
            "Verify an email address (Sessions API)",
            "Sent after sign-up, and when a user asks for it again."
        ),
        new(
            "links.collections.verify",
            "/auth/verify",
            "Verify an email address (Collections API)",
            "Sent after sign-up, and when a user asks for it again."
        )
    );

    internal static readonly LinkTarget ConfirmPage = new(
        "/account/confirm-email",
        new(
            "links.sessions.email_change",
            LinkSetting.Hosted,
            "Confirm a new email address (Sessions API)",
            "Sent to the new email address when a user changes theirs."
        ),
        new(
            "links.collections.email_change",
            LinkSetting.Hosted,
            "Confirm a new email address (Collections API)",
            "Sent to the new email address when a user changes theirs."
        )
    );
}
