using Studio.Auth.Messaging.Mail;
using static Studio.Auth.Messaging.Mail.MailVariable;

namespace Studio.Auth.Credentials.SecondFactors;

public static class FactorMails
{
    public static readonly MailTemplate FactorCode = new(
        "factor_code",
        "Second-factor code",
        "Sent to set up email codes as a second factor, and at each sign-in with them.",
        "Your {{appName}} verification code",
        """
        Enter this code to confirm that it is you:

        {{code}}

        It works once, for {{expiresIn}}. Share it with nobody. If you did not ask for it, someone knows your password: change it now.
        """,
        Code,
        ExpiresIn
    );

    public static readonly MailTemplate FactorChanged = new(
        "factor_changed",
        "Notice: second factor changed",
        "Sent after a second factor or the recovery codes change.",
        "Second factors changed on your {{appName}} account",
        """
        {{change}}

        If you did not expect this, someone else may be using the account of {{email}}. Change its password now, or contact the people who run {{appName}}.
        """,
        Change
    );
}
