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
        Collections: new(
            "links.invitation",
            LinkSetting.Hosted,
            "Invitation to sign up",
            "Sent when an admin invites someone to sign up."
        )
    );

    internal static readonly LinkTarget VaultSignUpPage = new(
        "/account/vault-invitation",
        Collections: new(
            "links.zero_knowledge.invitation",
            "/register",
            "Invitation to sign up (Zero-knowledge API)",
            "Sent when an admin invites someone to vault_users."
        )
    );
}
