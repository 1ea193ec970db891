using Studio.Auth.Messaging.Mail;
using static Studio.Auth.Messaging.Mail.MailVariable;

namespace Studio.Auth.SignIn.SignUp;

public static class SignUpMails
{
    public static readonly MailTemplate Invitation = new(
        "sign_up_invitation",
        "Invitation to sign up",
        "Sent when an admin invites someone to create an account.",
        "Create your {{appName}} account",
        """
        {{email}} is invited to create an account at {{appName}}.

        {{link}}

        The invitation works once, for {{expiresIn}}, and only for this email address.
        """,
        Link,
        Token,
        ExpiresIn
    )
    {
        Action = "Accept the invitation",
    };

    internal static readonly LinkTarget SignUpPage = new(
        "/account/sign-up",
        Collections: LinkTarget.Path("invitation", LinkTarget.Hosted, "Invitation to register")
    );

    internal static readonly LinkTarget VaultSignUpPage = new(
        "/account/vault-invitation",
        Collections: LinkTarget.Path(
            "zero_knowledge.invitation",
            "/register",
            "Invitation to register (Zero-knowledge API)"
        )
    );
}
