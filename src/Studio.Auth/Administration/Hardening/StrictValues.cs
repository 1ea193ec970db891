using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.ByProvider;
using Studio.Auth.SignIn.Gate;
using Studio.Auth.SignIn.Recovery;
using Studio.Auth.SignIn.Refresh;
using Studio.Auth.SignIn.SignUp;
using static System.TimeSpan;
using static Studio.Auth.Administration.Hardening.StrictValue;

namespace Studio.Auth.Administration.Hardening;

internal sealed record StrictTopic(string Title, IReadOnlyList<StrictValue> Values);

/// <summary>All that hardening sets. The route, the Hardening page, Health and the manual read this list.</summary>
internal static class StrictValues
{
    public static readonly TimeSpan LongestAdminSession = FromHours(12);

    private static readonly TimeSpan LongestSession = FromDays(30);

    public static readonly IReadOnlyList<StrictTopic> Topics =
    [
        new(
            "Passwords",
            [
                Is(PasswordSettings.RefuseCommon, PasswordSettings.Everywhere)
                    .Explained(
                        "The passwords that are guessed first cannot be chosen, on the APIs either.",
                        "Sign-up forms must show the refusal. Scripts and tests that use a password such as secret123."
                    ),
                On(PasswordSettings.CheckBreached)
                    .Explained(
                        "A password from a known breach cannot be chosen.",
                        "Each new password makes a call to the breach service, with five digits of its hash."
                    ),
                AtMost(LockoutSettings.Attempts, 10)
                    .Explained(
                        "Guessing at one account stops after a few tries.",
                        "Users who mistype often are locked out for a while."
                    ),
                On(TrafficSettings.RateLimit)
                    .Explained(
                        "One client cannot try passwords across many accounts.",
                        "A backend that signs in many users from one IP address needs a higher limit."
                    ),
            ]
        ),
        new(
            "Second factors",
            [
                Has(RequiredFactorSettings.Collections, RequiredFactorSettings.EveryCollection)
                    .Explained(
                        "A stolen password or mailbox alone opens no account.",
                        "Your app must handle asking for a second factor and setting one up, or use the hosted pages."
                    ),
                AtMost(RequiredFactorSettings.GraceDays, 7)
                    .Explained(
                        "No account stays without a second factor for long.",
                        "After it, a user's sessions and API keys are refused until they have set one up."
                    ),
                On(AdminFactorSettings.RequireSecondFactor)
                    .Explained(
                        "A stolen admin password does not open the Studio.",
                        "Admins without a second factor can only set one up, and their API keys are refused until then."
                    ),
                Off(SignUpSettings.Guests)
                    .Explained(
                        "Nobody gets a session without proving who they are.",
                        "Apps that start users as guests."
                    ),
                AtMost(SecondFactorSettings.DriftSteps, 0)
                    .Explained(
                        "A code that someone has seen is good for 30 seconds at most.",
                        "Users who type slowly, or whose phone's clock is off, must try again."
                    ),
                Off(SecondFactorSettings.Sms)
                    .Explained(
                        "Taking over a phone number gives no second factor.",
                        "New users need an authenticator app or a passkey."
                    ),
                Off(SecondFactorSettings.Email)
                    .Explained(
                        "The mailbox cannot be both the way to reset a password and the second factor.",
                        "New users need an authenticator app or a passkey."
                    ),
                On(SecondFactorSettings.ChangeEndsSessions)
                    .Explained(
                        "Replacing a lost factor also signs out whoever found it.",
                        "Users sign in again on their other devices after each change."
                    ),
            ]
        ),
        new(
            "Links and recovery",
            [
                AtMost(MailedLinkSettings.MaxAge, FromMinutes(10))
                    .Explained("An old email opens nothing.", "Users whose email is slow must ask again."),
                On(MailedLinkSettings.NewestOnly)
                    .Explained(
                        "A link answers only the request that it was sent for.",
                        "A user who asks twice must use the second email."
                    ),
                AtMost(MailedLinkSettings.Invitation, FromDays(1))
                    .Explained(
                        "An unread invitation does not stay a way in.",
                        "Invited users who wait longer must reset their password."
                    ),
                Off(SecondFactorSettings.ResetDropsUnverified)
                    .Explained(
                        "A password reset never gets around a second factor.",
                        "If a stranger signed up with an email address and added a factor, its owner needs an admin."
                    ),
                Off(RecoverySettings.ByEmail)
                    .Explained(
                        "The password and the mailbox cannot clear the second factors.",
                        "A user who loses their factor and their recovery codes needs an admin."
                    ),
                Off(RecoverySettings.BySms)
                    .Explained(
                        "The password and a phone number cannot clear the second factors.",
                        "A user who loses their factor and their recovery codes needs an admin."
                    ),
                Off(RecoverySettings.ByQuestions)
                    .Explained(
                        "Answers that others can find out open nothing.",
                        "A user who loses their factor and their recovery codes needs an admin."
                    ),
            ]
        ),
        new(
            "Sessions",
            [
                On(ProofSettings.RequireFreshProof)
                    .Explained(
                        "A stolen token cannot add a factor or a key, delete the account or make an admin.",
                        "Apps must send the password or a code with those calls once the sign-in is 15 minutes old."
                    ),
                On(ProofSettings.ToEndSessions)
                    .Explained(
                        "A stolen token cannot sign the owner out.",
                        "An app's list of sessions needs a step-up before it ends one."
                    ),
                On(GateSettings.NewDeviceNotice)
                    .Explained(
                        "The owner hears of a sign-in that was not theirs.",
                        "Users get more email, and it needs a mail server."
                    ),
                AtMost(SessionAgeSettings.Users, LongestSession)
                    .Explained(
                        "A stolen session cannot be refreshed for ever.",
                        "Users sign in again every month. Older sessions end at once."
                    ),
                AtMost(SessionAgeSettings.Applications, LongestSession, whenZero: SessionAgeSettings.Users)
                    .Explained(
                        "An application's refresh token has a last day.",
                        "Applications that work while the user is away need a new sign-in every month."
                    ),
                AtMost(SessionAgeSettings.Admins, LongestAdminSession)
                    .Explained(
                        "An admin's session does not outlast the working day.",
                        "Scripts that keep an admin token need an API key."
                    ),
                AtMost(IdleSessionSettings.Users, FromDays(7))
                    .Explained(
                        "A forgotten device does not stay signed in.",
                        "Users who are away for a week sign in again."
                    ),
                AtMost(IdleSessionSettings.Admins, FromHours(1))
                    .Explained(
                        "A Studio tab that was left open is of no use to the next person.",
                        "Admins sign in again after an hour without opening or saving anything."
                    ),
            ]
        ),
        new(
            "Applications and providers",
            [
                On(AuthorizationSettings.RequirePkce)
                    .Explained(
                        "A leaked authorization code is of no use.",
                        "Applications whose library sends no PKCE challenge."
                    ),
                On(AuthorizationSettings.LeastAccess)
                    .Explained(
                        "An application, or the thief of its secret, gets no more than it needs.",
                        "Refresh tokens, client credentials, roles and organization claims, "
                            + "until you list them for the application."
                    ),
                On(AuthorizationSettings.AlwaysAsk)
                    .Explained(
                        "No application signs a user in unnoticed.",
                        "Each sign-in takes one more click, and prompt=none always fails."
                    ),
                On(AuthorizationSettings.ConfirmLogout)
                    .Explained(
                        "A leaked ID token cannot sign a user out of every application.",
                        "Signing out from an application takes one more click."
                    ),
                On(RefreshSettings.StrictForApplications)
                    .Explained(
                        "A copied refresh token ends the session as soon as both copies are used.",
                        "Applications that refresh from two tabs at once, or retry a refresh, sign their user out."
                    ),
                On(ProviderFlowSettings.RequirePkce)
                    .Explained(
                        "A provider sign-in works only in the app that started it, "
                            + "and puts no session's tokens in a URL.",
                        "Apps that read tokens from the callback URL, or send no state or code_challenge."
                    ),
                On(ProviderFlowSettings.DistinctRedirects)
                    .Explained(
                        "One provider cannot collect the codes of another.",
                        "Collections API apps that use one callback page for every provider, or have not listed it."
                    ),
            ]
        ),
    ];

    public static readonly IReadOnlyList<StrictValue> All = [.. Topics.SelectMany(topic => topic.Values)];
}
