using Studio.Auth.Administration.Templates;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Messaging.Sms;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.ByMail;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Auth;

// Email and SMS.
public static partial class SettingGroups
{
    public static readonly SettingGroup Templates = new(
        "templates",
        "Email templates",
        "The subject and body of every email that this server sends.",
        [new("", MailTemplates.Settings)]
    );

    public static readonly SettingGroup MailServer = new(
        "mail",
        "Mail server",
        "The SMTP server that delivers the emails.",
        [
            new(
                "Connection",
                [
                    SmtpSettings.Enabled,
                    SmtpSettings.Host,
                    SmtpSettings.Port,
                    SmtpSettings.Security,
                    SmtpSettings.User,
                    SmtpSettings.Password,
                    SmtpSettings.From,
                ]
            ),
            new("Advanced", [SmtpSettings.Timeout, SmtpSettings.TrustedCertificate, SmtpSettings.Provider]),
        ]
    );

    public static readonly SettingGroup Sms = new(
        "sms",
        "SMS",
        "The service that delivers codes by SMS, and the limits that keep its bill down.",
        [
            new(
                "Delivery",
                [
                    SmsSettings.Provider,
                    SmsSettings.TwilioAccount,
                    SmsSettings.TwilioToken,
                    SmsSettings.TwilioFrom,
                    SmsSettings.TwilioUrl,
                    SmsSettings.WebhookUrl,
                    SmsSettings.WebhookSecret,
                ]
            ),
            new("Limits", [SmsSettings.CallingCodes, SmsSettings.PerNumber, SmsSettings.PerAccount]),
        ]
    );

    public static readonly SettingGroup MailLinks = new(
        "links",
        "Links",
        "Which page each link in an email opens, and how long it works.",
        [
            new(
                "Your app",
                "Until this is set, every link opens a hosted page, whatever is chosen below.",
                [AppSettings.Url]
            ),
            new("Verification", [.. AddressMails.VerifyPage.Paths, .. AddressMails.ConfirmPage.Paths]),
            new("Sign-in and password reset", [.. PasswordMails.ResetPage.Paths, .. SignInMails.SignInPage.Paths]),
            new(
                "Invitations",
                [
                    .. SignUpMails.SignUpPage.Paths,
                    .. SignUpMails.VaultSignUpPage.Paths,
                    .. MemberMails.InvitationPage.Paths,
                ]
            ),
            new("Expiry", [MailedLinkSettings.MaxAge, MailedLinkSettings.Invitation, MailedLinkSettings.NewestOnly]),
        ]
    );
}
