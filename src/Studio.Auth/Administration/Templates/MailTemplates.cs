using Studio.Auth.Messaging.Mail;
using static Studio.Auth.Messaging.Mail.MailVariable;

namespace Studio.Auth.Administration.Templates;

/// <summary>The built-in texts leave out the user's name: a stranger could otherwise use sign-up to mail any words to anyone.</summary>
public static class MailTemplates
{
    public static readonly MailTemplate Verify = new(
        "verify",
        "Verify address",
        "Sent at sign-up, and on request.",
        "Verify your address for {{appName}}",
        """
        Confirm that {{email}} is your address to finish setting up your {{appName}} account.

        {{link}}

        The link works once, for {{expiresIn}}. If you did not sign up, do not follow it: someone else typed your address.
        """,
        Link,
        Token,
        ExpiresIn
    )
    {
        Action = "Verify address",
    };

    public static readonly MailTemplate Reset = new(
        "reset",
        "Reset password",
        "Sent when someone asks for a password reset.",
        "Reset your {{appName}} password",
        """
        Someone asked to reset the password of {{email}}. Choose a new one here:

        {{link}}

        The link works once, for {{expiresIn}}. If it was not you, ignore this mail and your password stays as it is.
        """,
        Link,
        Token,
        ExpiresIn
    )
    {
        Action = "Choose a password",
    };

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

        Either works once, for {{expiresIn}}. Share them with nobody. If you did not ask for them, ignore this mail.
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

        It works once, for {{expiresIn}}. Share it with nobody. If you did not ask for it, ignore this mail.
        """,
        Link,
        Token,
        ExpiresIn
    )
    {
        Action = "Sign in",
    };

    public static readonly MailTemplate ConfirmNewEmail = new(
        "email_change",
        "Confirm new address",
        "Sent to the new address when a user asks to change theirs.",
        "Confirm your new address for {{appName}}",
        """
        Confirm that you want to use {{newEmail}} for your {{appName}} account from now on.

        {{link}}

        The link works once, for {{expiresIn}}. If you did not ask for this, do not follow it.
        """,
        Link,
        Token,
        ExpiresIn,
        NewEmail
    )
    {
        Action = "Confirm new address",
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

    public static readonly MailTemplate SignUpInvitation = new(
        "sign_up_invitation",
        "Invitation to register",
        "Sent when an admin invites an address to create an account.",
        "Create your {{appName}} account",
        """
        {{email}} is invited to create an account at {{appName}}.

        {{link}}

        The invitation works once, for {{expiresIn}}, and only for this address.
        """,
        Link,
        Token,
        ExpiresIn
    )
    {
        Action = "Accept the invitation",
    };

    public static readonly MailTemplate MemberInvitation = new(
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

    public static readonly MailTemplate FactorCode = new(
        "factor_code",
        "Second-factor code",
        "Sent to enrol or answer the email second factor.",
        "Your {{appName}} verification code",
        """
        Enter this code to confirm that it is you:

        {{code}}

        It works once, for {{expiresIn}}. Share it with nobody. If you did not ask for it, someone knows your password: change it now.
        """,
        Code,
        ExpiresIn
    );

    public static readonly MailTemplate Recovery = new(
        "recovery",
        "Account recovery",
        "Sent when someone asks to recover from lost second factors.",
        "Recover your {{appName}} account",
        """
        Someone asked to turn off two-step sign-in for {{email}}. That takes your password and this token:

        {{code}}

        It works once, for {{expiresIn}}. If it was not you, ignore this mail and nothing changes.
        """,
        Code,
        ExpiresIn
    );

    public static readonly MailTemplate AccountSecured = new(
        "account_secured",
        "Account secured",
        "Sent when the owner of an unverified address first signs in by mail or a provider, and earlier credentials are dropped.",
        "Your {{appName}} account is now yours alone",
        """
        You have just proved that {{email}} is yours. The account had been set up before that, possibly by someone else, so its password, sessions, API keys and linked sign-ins were removed.

        If you want a password, choose one here:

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

    public static readonly MailTemplate EmailChangeRequested = new(
        "email_change_requested",
        "Notice: address change requested",
        "Sent to the current address when a user asks to change it.",
        "Your {{appName}} address is about to change",
        """
        Someone signed in to your {{appName}} account and asked to change its address to {{newEmail}}. It changes once that is confirmed there.

        If it was not you, change your password now. That cancels the request.
        """,
        NewEmail
    );

    public static readonly MailTemplate EmailChanged = new(
        "email_changed",
        "Notice: address changed",
        "Sent to the old address after a change.",
        "Your {{appName}} address was changed",
        """
        The address of your {{appName}} account was changed to {{newEmail}}. This one will get no more mail about it.

        If it was not you, contact the people who run {{appName}} now.
        """,
        NewEmail
    );

    public static readonly MailTemplate PasswordChanged = new(
        "password_changed",
        "Notice: password changed",
        "Sent after a password is changed or reset.",
        "Your {{appName}} password was changed",
        """
        The password of {{email}} was changed, and other devices were signed out.

        If it was not you, reset your password now.
        """
    );

    public static readonly MailTemplate MasterPasswordChanged = new(
        "master_password_changed",
        "Notice: master password changed",
        "Sent after a zero-knowledge account's master password is changed.",
        "Your {{appName}} master password was changed",
        """
        The master password of {{email}} was changed, and other devices were signed out.

        If it was not you, ask the people who run {{appName}} to disable the account now. Nobody can reset a master password.
        """
    );

    public static readonly MailTemplate FactorChanged = new(
        "factor_changed",
        "Notice: second factor changed",
        "Sent after a second factor or the recovery codes change.",
        "Two-step sign-in changed on your {{appName}} account",
        """
        {{change}}

        If you did not expect this, someone else may be using the account of {{email}}. Change its password now, or contact the people who run {{appName}}.
        """,
        Change
    );

    public static readonly IReadOnlyList<MailTemplate> All =
    [
        Verify,
        Reset,
        SignInCode,
        MagicLink,
        ConfirmNewEmail,
        Invite,
        SignUpInvitation,
        MemberInvitation,
        FactorCode,
        Recovery,
        AccountSecured,
        EmailChangeRequested,
        EmailChanged,
        PasswordChanged,
        MasterPasswordChanged,
        FactorChanged,
        .. SecurityNotices.Templates,
    ];

    public static readonly SettingGroup Group = new(
        "templates",
        "Email templates",
        [.. All.SelectMany(template => new[] { template.Subject, template.Body })]
    );

    public static MailTemplate? Find(string id) => All.FirstOrDefault(template => template.Id == id);
}
