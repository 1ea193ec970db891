using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.ByMail;
using Studio.Auth.SignIn.ByProvider;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.Recovery;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Auth;

/// <summary>The settings that only one API reads, which are of no interest while it is off.</summary>
public static class SettingsByApi
{
    private static readonly (FlagSetting Api, Setting?[] Settings)[] Owned =
    [
        (GateSettings.SessionsApi, [.. AccountLinks.Select(link => link.Sessions)]),
        (
            GateSettings.CollectionsApi,
            [
                MailSignInSettings.EmailCode,
                SignUpSettings.Guests,
                LifetimeSettings.User,
                LifetimeSettings.Refreshed,
                LifetimeSettings.Guest,
                ProviderFlowSettings.DistinctRedirects,
                .. AccountLinks.Select(link => link.Collections),
            ]
        ),
        (
            OrganizationSettings.Api,
            [
                OrganizationSettings.AccessLifetime,
                OrganizationSettings.RefreshLifetime,
                RecoverySettings.ByEmail,
                RecoverySettings.BySms,
                RecoverySettings.ByQuestions,
            ]
        ),
        (
            ZeroKnowledgeSettings.Api,
            [
                ZeroKnowledgeSettings.Registration,
                ZeroKnowledgeSettings.AccessLifetime,
                ZeroKnowledgeSettings.RefreshLifetime,
                .. SignUpMails.VaultSignUpPage.Paths,
            ]
        ),
    ];

    private static LinkTarget[] AccountLinks =>
        [AddressMails.VerifyPage, AddressMails.ConfirmPage, PasswordMails.ResetPage, SignInMails.SignInPage];

    /// <summary>The switch of the API that the setting belongs to, or null if it matters whichever are on.</summary>
    public static FlagSetting? SwitchOf(Setting setting) =>
        Array.Find(Owned, entry => entry.Settings.Contains(setting)).Api;
}
