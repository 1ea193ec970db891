using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Administration.SelfService;
using Studio.Auth.Credentials.ApiKeys;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.ByMail;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.Recovery;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Auth;

// How users sign up and sign in.
public static partial class SettingGroups
{
    public static readonly SettingGroup Features = new(
        "features",
        "Auth features",
        "The feature flags of this server: turn each way to sign in, and each feature, on or off.",
        [
            new(
                "Ways to sign in",
                [
                    PasswordSettings.Enabled,
                    MailSignInSettings.MagicLink,
                    MailSignInSettings.EmailCode,
                    PasskeySettings.SignIn,
                    SharedProviderSettings.Enabled,
                ]
            ),
            new("Sign-up", [SignUpSettings.Open, AccessSettings.RequireVerification, SignUpSettings.Guests]),
            new(
                "Accounts",
                [
                    SecondFactorSettings.Enabled,
                    ApiKeySettings.Enabled,
                    SelfServiceSettings.MetadataEditable,
                    GateSettings.SingleSession,
                    GateSettings.Impersonation,
                ]
            ),
        ]
    );

    public static readonly SettingGroup Passkeys = new(
        "passkeys",
        "Passkeys",
        "Let users sign in with the fingerprint, face or PIN that unlocks their device.",
        [
            new("Sign-in", [PasskeySettings.SignIn]),
            new(
                "Where passkeys work",
                "Change these only if your app asks for passkeys on its own pages.",
                [PasskeySettings.RelyingPartyId, PasskeySettings.Origins]
            ),
        ]
    );

    public static readonly SettingGroup RequiredFactor = new(
        "second-factor",
        "Second factors and recovery",
        "Which second factors users can add, who must have one, and what happens when one is lost.",
        [
            new(
                "What users can add",
                [
                    SecondFactorSettings.Enabled,
                    SecondFactorSettings.Sms,
                    SecondFactorSettings.Email,
                    SecondFactorSettings.DriftSteps,
                ]
            ),
            new(
                "Who must have one",
                [RequiredFactorSettings.Collections, RequiredFactorSettings.Roles, RequiredFactorSettings.GraceDays]
            ),
            new(
                "When second factors change",
                [SecondFactorSettings.ChangeEndsSessions, SecondFactorSettings.ResetDropsUnverified]
            ),
            new(
                "Recovery",
                "Recovery codes always work. The Organizations API offers these ways too.",
                [RecoverySettings.ByEmail, RecoverySettings.BySms, RecoverySettings.ByQuestions]
            ),
        ]
    );

    public static readonly SettingGroup App = new(
        "app",
        "Look",
        "How your app appears on the hosted pages, where users sign in, and in emails.",
        [new("Name and branding", [AppSettings.Name, AppSettings.Logo, AppSettings.Color])]
    );

    public static readonly SettingGroup SignUp = new(
        "sign-up",
        "Sign-up form",
        "Who can sign up, and what the form asks them for.",
        [
            new(
                "Who can sign up",
                [
                    SignUpSettings.Open,
                    AccessSettings.RequireVerification,
                    SignUpSettings.Guests,
                    ZeroKnowledgeSettings.Registration,
                    SharedProviderSettings.GoogleDomains,
                ]
            ),
        ]
    );
}
