using Studio.Auth.Messaging.Mail;
using static Studio.Auth.Messaging.Mail.MailVariable;

namespace Studio.Auth.Credentials.Reauthentication;

public static class ProbationMails
{
    public static readonly MailTemplate OnProbation = new(
        "probation",
        "Notice: added without confirmation",
        "Sent when a second factor or an API key is added without a recent sign-in.",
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
}
