using Studio.Auth.Messaging.Mail;

namespace Studio.Auth.SignIn.ByAuthHash;

public static class MasterPasswordMails
{
    public static readonly MailTemplate Changed = new(
        "master_password_changed",
        "Notice: master password changed",
        "Sent after a zero-knowledge account's master password is changed.",
        "Your {{appName}} master password was changed",
        """
        The master password of {{email}} was changed, and other devices were signed out.

        If it was not you, ask the people who run {{appName}} to disable the account now. Nobody can reset a master password.
        """
    );
}
