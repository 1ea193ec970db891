using Studio.Auth.Messaging.Mail;
using static Studio.Auth.Messaging.Mail.MailVariable;

namespace Studio.Auth.Organizations.Members;

public static class MemberMails
{
    public static readonly MailTemplate Invitation = new(
        "member_invitation",
        "Invitation to an organization",
        "Sent when an organization's admin invites someone.",
        "You are invited to an organization on {{appName}}",
        """
        {{email}} is invited to join the organization "{{organization}}" as {{role}}.

        {{link}}

        The link works once, for {{expiresIn}}. Anyone can name an organization as they like, so accept only if you expect this.
        """,
        Link,
        Token,
        ExpiresIn,
        MailVariable.Organization,
        Role
    )
    {
        Action = "See the invitation",
    };

    internal static readonly LinkTarget InvitationPage = new(
        "/account/invitation",
        Organizations: new(
            "links.organizations.invitation",
            LinkSetting.Hosted,
            "Join an organization",
            "Sent when someone is invited to an organization."
        )
    );
}
