using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.ApiKeys;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.ByAuthHash;
using Studio.Auth.SignIn.ByMail;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.Recovery;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Auth.Administration.Templates;

/// <summary>Every mail that the server sends, in the order that the Studio lists them.</summary>
public static class MailTemplates
{
    public static readonly IReadOnlyList<MailTemplate> LinksAndCodes =
    [
        AddressMails.Verify,
        PasswordMails.Reset,
        SignInMails.SignInCode,
        SignInMails.MagicLink,
        AddressMails.ConfirmNewEmail,
        PasswordMails.Invite,
        SignUpMails.Invitation,
        MemberMails.Invitation,
        FactorMails.FactorCode,
        RecoveryMails.RecoveryToken,
    ];

    public static readonly IReadOnlyList<MailTemplate> Notices =
    [
        AddressMails.AccountSecured,
        AddressMails.EmailChangeRequested,
        AddressMails.EmailChanged,
        PasswordMails.Changed,
        MasterPasswordMails.Changed,
        FactorMails.FactorChanged,
        ProbationMails.OnProbation,
        ApiKeyMails.Created,
        ProviderMails.Linked,
        LockoutMails.Locked,
        GateMails.NewDevice,
    ];

    public static readonly IReadOnlyList<MailTemplate> All = [.. LinksAndCodes, .. Notices];

    public static readonly IReadOnlyList<Setting> Settings =
    [
        .. All.SelectMany(template => new[] { template.Subject, template.Body }),
    ];

    public static MailTemplate? Find(string id) => All.FirstOrDefault(template => template.Id == id);
}
