using Studio.Auth.Messaging.Mail;
using static Studio.Auth.Messaging.Mail.MailVariable;

namespace Studio.Auth.SignIn.ByMail;

public static class SignInMails
{
    public static readonly MailTemplate SignInCode = new(
        "otp",
        "Sign-in code",
        "Sent for a sign-in by code or link through the Collections API.",
        "Your {{appName}} sign-in code",
        """
        Enter this code to sign in to {{appName}}:

        {{code}}

        Or sign in with this link:

        {{link}}

        Either works once, for {{expiresIn}}. Share them with nobody. If you did not ask for them, ignore this email.
        """,
        Code,
        Link,
        Token,
        ExpiresIn
    )
    {
        Action = "Sign in",
    };

    public static readonly MailTemplate MagicLink = new(
        "magic_link",
        "Magic link",
        "Sent for a sign-in by link through the Sessions API or the hosted pages.",
        "Sign in to {{appName}}",
        """
        Follow this link to sign in to {{appName}} as {{email}}:

        {{link}}

        It works once, for {{expiresIn}}. Share it with nobody. If you did not ask for it, ignore this email.
        """,
        Link,
        Token,
        ExpiresIn
    )
    {
        Action = "Sign in",
    };

    internal static readonly LinkTarget SignInPage = new(
        "/account/magic",
        new(
            "links.sessions.magic_link",
            "/forgot-password",
            "Magic link (Sessions API)",
            "Sent when a user asks to sign in by email."
        ),
        new("links.collections.otp", "/auth/otp", "Sign-in link (Collections API)", "Sent along with an email code.")
    );
}
