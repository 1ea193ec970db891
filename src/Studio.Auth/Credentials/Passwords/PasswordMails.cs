using Studio.Auth.Messaging.Mail;
using static Studio.Auth.Messaging.Mail.MailVariable;

namespace Studio.Auth.Credentials.Passwords;

public static class PasswordMails
{
    public static readonly MailTemplate Reset = new(
        "reset",
        "Reset password",
        "Sent when someone asks for a password reset.",
        "Reset your {{appName}} password",
        """
        Someone asked to reset the password of {{email}}. Choose a new one here:

        {{link}}

        The link works once, for {{expiresIn}}. If it was not you, ignore this email and your password stays as it is.
        """,
        Link,
        Token,
        ExpiresIn
    )
    {
        Action = "Choose a password",
    };

    public static readonly MailTemplate Invite = new(
        "invite",
        "Invitation",
        "Sent when an admin invites a user to choose a password.",
        "You are invited to {{appName}}",
        """
        An account at {{appName}} is waiting for {{email}}. Choose a password to start using it:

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

    public static readonly MailTemplate Changed = new(
        "password_changed",
        "Notice: password changed",
        "Sent after a password is changed or reset.",
        "Your {{appName}} password was changed",
        """
        The password of {{email}} was changed, and other devices were signed out.

        If it was not you, reset your password now.
        """
    );

    internal static readonly LinkTarget ResetPage = new(
        "/account/reset",
        new(
            "links.sessions.reset",
            "/reset-password",
            "Reset a password (Sessions API)",
            "Sent when a user has forgotten their password."
        ),
        new(
            "links.collections.reset",
            "/auth/reset",
            "Reset a password (Collections API)",
            "Sent when a user has forgotten their password."
        )
    );
}
