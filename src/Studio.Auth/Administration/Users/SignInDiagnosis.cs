using System.Globalization;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.ByMail;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Administration.Users;

public enum Remedy
{
    EndMaintenance,
    Enable,
    Unlock,
    MarkVerified,
    SendReset,
    ClearFactors,
    ChangeFeatures,
    TurnOnZeroKnowledge,
    SetUpProvider,
    SeeMailLog,
    ChangeFactorRequirement,
}

/// <param name="Blocks">It stops the user for certain. Otherwise it is a likely cause.</param>
public sealed record SignInObstacle(string Code, bool Blocks, string Explanation, Remedy? Remedy);

/// <summary>
/// Answers "why can't this user sign in?" from the account, the settings, the latest attempts and the last mail.
/// </summary>
[Service]
public sealed class SignInDiagnosis(
    Store store,
    UserDirectory directory,
    LiveSettings settings,
    ProviderDirectory providers,
    Mailer mailer,
    TimeProvider clock
)
{
    private const int EventsRead = 100;

    // Failures from before one of these say nothing about now.
    private static readonly string[] FreshStarts =
    [
        SessionAuditActions.SignedIn.Code,
        LockoutAuditActions.AccountUnlocked.Code,
        PasswordAuditActions.PasswordReset.Code,
        PasswordAuditActions.PasswordChanged.Code,
        FactorAuditActions.FactorRemoved.Code,
    ];

    // These are read from the present state, which may have changed since the attempt.
    private static readonly string[] ExplainedByState =
    [
        AccountFailures.AccountDisabled.Code,
        LockoutFailures.AccountLocked.Code,
        AccountFailures.EmailNotVerified.Code,
        Failures.MethodDisabled.Code,
    ];

    /// <returns>What blocks comes first. Empty when nothing is known to be in the way.</returns>
    public async Task<Result<List<SignInObstacle>>> ExplainAsync(Caller admin, string collection, string id)
    {
        var user = await directory.GetAsync(admin, collection, id);
        if (user.Failed)
            return user.Failure;

        var evidence = await store.ReadAsync(async db => new Evidence(
            user.Value,
            await db.ProviderLinks.Where(link => link.AccountId == id).Select(link => link.Provider).ToListAsync(),
            await db.SecondFactors.AnyAsync(factor => factor.AccountId == id && factor.Kind == FactorKind.Webauthn),
            await db
                .Outbox.Where(message =>
                    message.AccountId == id
                    && (message.Channel == OutboxChannel.Mail || message.Channel == OutboxChannel.Sms)
                )
                .OrderByDescending(message => message.Id)
                .FirstOrDefaultAsync(),
            await db
                .AuditEvents.Where(entry => entry.TargetId == id)
                .OrderByDescending(entry => entry.Id)
                .Take(EventsRead)
                .ToListAsync()
        ));
        return InState(user.Value)
            .Concat(InMethods(evidence))
            .Concat(InAttempts(evidence))
            .OrderByDescending(obstacle => obstacle.Blocks)
            .ToList();
    }

    private IEnumerable<SignInObstacle> InState(UserSummary user)
    {
        if (settings.Get(AppSettings.Maintenance))
        {
            yield return new(
                "maintenance",
                true,
                "The server is in maintenance mode, so nobody can sign in.",
                Remedy.EndMaintenance
            );
        }
        if (user.Account.Disabled)
            yield return new("disabled", true, "An admin has disabled this account.", Remedy.Enable);
        if (user.LockedUntil?.ToString("d MMM, HH:mm 'UTC'", CultureInfo.InvariantCulture) is { } until)
            yield return new("locked", true, $"Locked until {until}, after too many failed attempts.", Remedy.Unlock);
        if (user.Account is { Verified: false, IsGuest: false } && settings.Get(AccessSettings.RequireVerification))
        {
            yield return new(
                "unverified",
                true,
                "The email address is not verified, and this server requires that.",
                Remedy.MarkVerified
            );
        }
        if (!user.HasSecondFactor && settings.Current.GraceEndOf(user.Account, clock.Now()) is { } deadline)
            yield return FactorOwed(deadline);
    }

    private SignInObstacle FactorOwed(DateTime deadline)
    {
        const string Overdue =
            "They must have a second factor, and their grace period is over. "
            + "Signing in leads to setting one up. Until they have, their sessions and API keys are refused.";
        var when = deadline.ToString("d MMM yyyy, HH:mm 'UTC'", CultureInfo.InvariantCulture);
        return deadline <= clock.Now()
            ? new("second_factor_overdue", true, Overdue, Remedy.ChangeFactorRequirement)
            : new(
                "second_factor_due",
                false,
                $"They have until {when} to set up a second factor.",
                Remedy.ChangeFactorRequirement
            );
    }

    private IEnumerable<SignInObstacle> InMethods(Evidence evidence)
    {
        var account = evidence.User.Account;
        var isZeroKnowledge = account.Collection == BuiltInCollections.VaultUsers;
        var passwordsOn = settings.Get(PasswordSettings.Enabled);
        if (!settings.Current.HasApiFor(account.Collection))
        {
            yield return isZeroKnowledge
                ? new("api_off", true, "The Zero-knowledge API is turned off.", Remedy.TurnOnZeroKnowledge)
                : new(
                    "api_off",
                    false,
                    "Every API for their collection is turned off, which leaves only the hosted pages.",
                    Remedy.ChangeFeatures
                );
        }
        if (isZeroKnowledge && !passwordsOn)
        {
            yield return new(
                "password_off",
                true,
                "Password sign-in is turned off, and a zero-knowledge account has no other way in.",
                Remedy.ChangeFeatures
            );
        }
        if (account.IsGuest || isZeroKnowledge)
            yield break;

        var providersOff = evidence.Providers.Except(providers.Offered().Select(provider => provider.Id)).ToList();
        var hasOwnWay =
            (account.HasPassword && passwordsOn)
            || evidence.Providers.Except(providersOff).Any()
            || (evidence.HasPasskey && settings.Get(PasskeySettings.SignIn));
        var isStranded =
            !hasOwnWay
            && (
                mailer.Route is MailRoute.Nowhere
                || !(settings.Get(MailSignInSettings.MagicLink) || settings.Get(MailSignInSettings.EmailCode))
            );

        if (account.HasPassword && !passwordsOn)
        {
            yield return new(
                "password_off",
                isStranded,
                "They have a password, but password sign-in is turned off.",
                Remedy.ChangeFeatures
            );
        }
        foreach (var provider in providersOff)
        {
            yield return new(
                "provider_off",
                isStranded,
                $"They are linked to {providers.NameOf(provider)}, which is turned off.",
                Remedy.SetUpProvider
            );
        }
        if (!account.HasPassword && !hasOwnWay && (isStranded || account.LastSignInAt is null))
        {
            yield return new(
                "no_password",
                isStranded,
                "They have not chosen a password.",
                passwordsOn ? Remedy.SendReset : Remedy.ChangeFeatures
            );
        }
    }

    private static IEnumerable<SignInObstacle> InAttempts(Evidence evidence)
    {
        if (evidence.LastMessage is { LastError: { } error } message)
        {
            yield return message.Channel is OutboxChannel.Mail
                ? new("mail_refused", false, $"The last email to them did not go out: {error}", Remedy.SeeMailLog)
                : new("sms_refused", false, $"The last SMS to them did not go out: {error}", null);
        }

        var recent = evidence.Events.TakeWhile(entry => !FreshStarts.Contains(entry.Action)).ToList();
        var wasChallenged =
            evidence.User.HasSecondFactor
            && recent.Exists(entry => entry.Action == GateAuditActions.SignInChallenged.Code);
        var reasons = recent
            .Where(entry => entry.Action == SessionAuditActions.SignInFailed.Code)
            .Select(entry => $"{StoredJson.ReadObject(entry.Details ?? "{}")["reason"]}")
            .CountBy(reason =>
                reason == PasswordFailures.WrongPassword.Code ? PasswordFailures.InvalidCredentials.Code : reason
            );
        foreach (var (reason, count) in reasons.Where(entry => !ExplainedByState.Contains(entry.Key)))
        {
            yield return Explain(
                reason,
                count == 1 ? "once" : $"{count} times",
                wasChallenged,
                evidence.User.Account.Collection != BuiltInCollections.VaultUsers
            );
        }
    }

    private static SignInObstacle Explain(string reason, string times, bool wasChallenged, bool canBeReset)
    {
        if (reason == PasswordFailures.InvalidCredentials.Code)
        {
            return new(
                "wrong_password",
                false,
                $"A wrong password was entered {times}.",
                canBeReset ? Remedy.SendReset : null
            );
        }
        if (reason != FactorFailures.InvalidCode.Code)
            return new("refused", false, $"Sign-in was refused {times}: {reason.Replace('_', ' ')}.", null);
        return wasChallenged
            ? new(
                "wrong_factor_code",
                false,
                $"The first step passed, but the code was wrong {times}. Their device's clock may be off.",
                Remedy.ClearFactors
            )
            : new("wrong_code", false, $"A wrong or expired code was entered {times}.", null);
    }

    /// <param name="Events">Newest first.</param>
    private sealed record Evidence(
        UserSummary User,
        List<string> Providers,
        bool HasPasskey,
        OutboxMessage? LastMessage,
        List<AuditEvent> Events
    );
}
