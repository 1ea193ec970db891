using Studio.Auth.Messaging.Mail;
using static Studio.Auth.Messaging.Mail.MailVariable;

namespace Studio.Auth.SignIn.Recovery;

public static class RecoveryMails
{
    public static readonly MailTemplate RecoveryToken = new(
        "recovery",
        "Account recovery",
        "Sent when someone asks to recover from lost second factors.",
        "Recover your {{appName}} account",
        """
        Someone asked to remove the second factors of {{email}}. That takes your password and this token:

        {{code}}

        It works once, for {{expiresIn}}. If it was not you, ignore this email and nothing changes.
        """,
        Code,
        ExpiresIn
    );
}
