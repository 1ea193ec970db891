using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Administration.SelfService;
using Studio.Auth.Administration.Templates;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.ApiKeys;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Messaging.Sms;
using Studio.Auth.Messaging.Webhooks;
using Studio.Auth.Operations.Backups;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Organizations.ProviderRules;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.ByMail;
using Studio.Auth.SignIn.ByProvider;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.Recovery;
using Studio.Auth.SignIn.Refresh;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Auth;

/// <summary>The settings as admins see them, a page for each group. A page may draw on several features.</summary>
public static class SettingGroups
{
    public static readonly SettingGroup App = new(
        "app",
        "Name and branding",
        [AppSettings.Name, AppSettings.Url, AppSettings.Logo, AppSettings.Color, AppSettings.Maintenance]
    );

    public static readonly SettingGroup Features = new(
        "features",
        "Auth features",
        [
            PasswordSettings.Enabled,
            MailSignInSettings.MagicLink,
            MailSignInSettings.EmailCode,
            PasskeySettings.SignIn,
            SharedProviderSettings.Enabled,
            SecondFactorSettings.Enabled,
            SignUpSettings.Guests,
            ApiKeySettings.Enabled,
            GateSettings.Impersonation,
            SignUpSettings.Open,
            AccessSettings.RequireVerification,
            GateSettings.SingleSession,
            SelfServiceSettings.MetadataEditable,
            GateSettings.SessionsApi,
            GateSettings.CollectionsApi,
            OrganizationSettings.Api,
        ]
    );

    public static readonly SettingGroup Passwords = new(
        "passwords",
        "Passwords and lockout",
        [
            PasswordSettings.MinLength,
            PasswordSettings.RefuseCommon,
            PasswordSettings.ContextWords,
            PasswordSettings.CheckBreached,
            PasswordSettings.BreachApiUrl,
            LockoutSettings.Attempts,
            LockoutSettings.Duration,
        ]
    );

    public static readonly SettingGroup RequiredFactor = new(
        "second-factor",
        "Required second factor",
        [RequiredFactorSettings.Collections, RequiredFactorSettings.Roles, RequiredFactorSettings.GraceDays]
    );

    public static readonly SettingGroup AccountProtection = new(
        "account-protection",
        "Account protection",
        [ProofSettings.RequireFreshProof, ProofSettings.ToEndSessions, GateSettings.NewDeviceNotice]
    );

    public static readonly SettingGroup CodesAndLinks = new(
        "codes",
        "Codes and links",
        [
            SecondFactorSettings.DriftSteps,
            SecondFactorSettings.Sms,
            SecondFactorSettings.Email,
            SecondFactorSettings.ResetDropsUnverified,
            SecondFactorSettings.ChangeEndsSessions,
            MailedLinkSettings.MaxAge,
            MailedLinkSettings.NewestOnly,
            MailedLinkSettings.Invitation,
        ]
    );

    public static readonly SettingGroup OAuthRules = new(
        "oauth-rules",
        "OAuth rules",
        [
            AuthorizationSettings.RequirePkce,
            AuthorizationSettings.LeastAccess,
            AuthorizationSettings.AlwaysAsk,
            AuthorizationSettings.ConfirmLogout,
            RefreshSettings.StrictForApplications,
            ProviderFlowSettings.RequirePkce,
            ProviderFlowSettings.DistinctRedirects,
        ]
    );

    public static readonly SettingGroup Lifetimes = new(
        "lifetimes",
        "Token lifetimes",
        [
            SessionAgeSettings.Users,
            SessionAgeSettings.Applications,
            SessionAgeSettings.Admins,
            IdleSessionSettings.Users,
            IdleSessionSettings.Admins,
            LifetimeSettings.Access,
            LifetimeSettings.Refresh,
            RefreshSettings.Grace,
            LifetimeSettings.User,
            LifetimeSettings.Refreshed,
            LifetimeSettings.Guest,
            LifetimeSettings.Admin,
            LifetimeSettings.Impersonation,
            LifetimeSettings.File,
            LifetimeSettings.HostedSession,
            OrganizationSettings.AccessLifetime,
            OrganizationSettings.RefreshLifetime,
        ]
    );

    public static readonly SettingGroup MailServer = new(
        "mail",
        "Mail server",
        [
            SmtpSettings.Enabled,
            SmtpSettings.Host,
            SmtpSettings.Port,
            SmtpSettings.Security,
            SmtpSettings.User,
            SmtpSettings.Password,
            SmtpSettings.From,
            SmtpSettings.Timeout,
            SmtpSettings.TrustedCertificate,
            SmtpSettings.Provider,
        ]
    );

    public static readonly SettingGroup Templates = new("templates", "Email templates", MailTemplates.Settings);

    public static readonly SettingGroup MailLinks = new(
        "links",
        "Mail links",
        [
            .. AddressMails.VerifyPage.Paths,
            .. PasswordMails.ResetPage.Paths,
            .. SignInMails.SignInPage.Paths,
            .. AddressMails.ConfirmPage.Paths,
            .. MemberMails.InvitationPage.Paths,
            .. SignUpMails.SignUpPage.Paths,
            .. SignUpMails.VaultSignUpPage.Paths,
        ]
    );

    public static readonly SettingGroup Sms = new(
        "sms",
        "SMS provider",
        [
            SmsSettings.Provider,
            SmsSettings.TwilioAccount,
            SmsSettings.TwilioToken,
            SmsSettings.TwilioFrom,
            SmsSettings.TwilioUrl,
            SmsSettings.WebhookUrl,
            SmsSettings.WebhookSecret,
            SmsSettings.CallingCodes,
            SmsSettings.PerNumber,
            SmsSettings.PerAccount,
        ]
    );

    public static readonly SettingGroup Passkeys = new(
        "passkeys",
        "Passkeys",
        [PasskeySettings.RelyingPartyId, PasskeySettings.Origins]
    );

    public static readonly SettingGroup OrganizationsAndRecovery = new(
        "organizations",
        "Organizations and recovery",
        [
            SharedProviderSettings.GoogleDomains,
            ProviderRuleSettings.Recheck,
            RecoverySettings.ByEmail,
            RecoverySettings.BySms,
            RecoverySettings.ByQuestions,
        ]
    );

    public static readonly SettingGroup ZeroKnowledge = new(
        "zero-knowledge",
        "Zero-knowledge API",
        [
            ZeroKnowledgeSettings.Api,
            ZeroKnowledgeSettings.Registration,
            ZeroKnowledgeSettings.AccessLifetime,
            ZeroKnowledgeSettings.RefreshLifetime,
        ]
    );

    public static readonly SettingGroup Admins = new("admins", "Admins", [AdminFactorSettings.RequireSecondFactor]);

    public static readonly SettingGroup Traffic = new(
        "traffic",
        "Origins and rate limits",
        [
            TrafficSettings.AllowedOrigins,
            TrafficSettings.RedirectTargets,
            TrafficSettings.RateLimit,
            TrafficSettings.RateRules,
            TrafficSettings.UserWrites,
            WebhookSettings.AllowPrivateTargets,
        ]
    );

    public static readonly SettingGroup Logs = new(
        "logs",
        "Log retention",
        [
            LogSettings.AuditRetention,
            LogSettings.RequestRetention,
            LogSettings.MaxRows,
            LogSettings.MaxUserEvents,
            LogSettings.MaxMegabytes,
            LogSettings.SuccessfulReads,
        ]
    );

    public static readonly SettingGroup Backups = new(
        "backups",
        "Backups",
        [BackupSettings.Scheduled, BackupSettings.IntervalHours, BackupSettings.Keep, BackupSettings.MadeElsewhere]
    );

    internal static readonly IReadOnlyList<SettingGroup> InOrder =
    [
        App,
        Features,
        Passwords,
        RequiredFactor,
        AccountProtection,
        CodesAndLinks,
        OAuthRules,
        Lifetimes,
        MailServer,
        Templates,
        MailLinks,
        Sms,
        Passkeys,
        OrganizationsAndRecovery,
        ZeroKnowledge,
        Admins,
        Traffic,
        Logs,
        Backups,
    ];
}
