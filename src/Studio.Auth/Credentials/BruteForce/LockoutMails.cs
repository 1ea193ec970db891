using Studio.Auth.Messaging.Mail;

namespace Studio.Auth.Credentials.BruteForce;

public static class LockoutMails
{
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
}
