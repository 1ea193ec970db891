using Studio.Auth.Messaging.Mail;
using static Studio.Auth.Messaging.Mail.MailVariable;

namespace Studio.Auth.Credentials.Addresses;

public static class AddressMails
{
    public static readonly MailTemplate Verify = new(
        "verify",
        "Verify address",
        "Sent at sign-up, and on request.",
        "Verify your address for {{appName}}",
        """
        Confirm that {{email}} is your address to finish setting up your {{appName}} account.

        {{link}}

        The link works once, for {{expiresIn}}. If you did not sign up, do not follow it: someone else typed your address.
        """,
        Link,
        Token,
        ExpiresIn
    )
    {
        Action = "Verify address",
    };

    public static readonly MailTemplate ConfirmNewEmail = new(
        "email_change",
        "Confirm new address",
        "Sent to the new address when a user asks to change theirs.",
        "Confirm your new address for {{appName}}",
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
        Action = "Confirm new address",
    };

    public static readonly MailTemplate AccountSecured = new(
        "account_secured",
        "Account secured",
        "Sent when the owner of an unverified address first signs in by mail or a provider, "
            + "and earlier credentials are dropped.",
        "Your {{appName}} account is now yours alone",
        """
        You have just proved that {{email}} is yours. The account had been set up before that, possibly by someone else, so its password, sessions, API keys and linked sign-ins were removed.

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
        "Notice: address change requested",
        "Sent to the current address when a user asks to change it.",
        "Your {{appName}} address is about to change",
        """
        Someone signed in to your {{appName}} account and asked to change its address to {{newEmail}}. It changes once that is confirmed there.

        If it was not you, change your password now. That cancels the request.
        """,
        NewEmail
    );

    public static readonly MailTemplate EmailChanged = new(
        "email_changed",
        "Notice: address changed",
        "Sent to the old address after a change.",
        "Your {{appName}} address was changed",
        """
        The address of your {{appName}} account was changed to {{newEmail}}. This one will get no more mail about it.

        If it was not you, contact the people who run {{appName}} now.
        """,
        NewEmail
    );

    internal static readonly LinkTarget VerifyPage = new(
        "/account/verify",
        LinkTarget.Path("sessions.verify", "/verify-email", "Verify address (Sessions API)"),
        LinkTarget.Path("collections.verify", "/auth/verify", "Verify address (Collections API)")
    );

    internal static readonly LinkTarget ConfirmPage = new(
        "/account/confirm-email",
        LinkTarget.Path("sessions.email_change", LinkTarget.Hosted, "Confirm new address (Sessions API)"),
        LinkTarget.Path("collections.email_change", LinkTarget.Hosted, "Confirm new address (Collections API)")
    );
}
