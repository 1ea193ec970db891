using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Platform.Settings;
using Studio.Data;

namespace Studio.Auth.Administration.SettingsEditing;

/// <summary>The settings that bind the sessions that exist already.</summary>
public sealed partial class SettingsImpact
{
    private static IEnumerable<(string, IQueryable<Account>, string, string)> FactorRisks(
        StudioDb db,
        IQueryable<Account> registered,
        SettingsSnapshot old,
        SettingsSnapshot changed,
        DateTime now
    )
    {
        const string Consequence = "After that, their sessions and API keys are refused until they have one.";
        var before = FactorScope.Of(old);
        var after = FactorScope.Of(changed);
        var days = changed.Get(RequiredFactorSettings.GraceDays);
        var without = after
            .Among(registered)
            .Where(account => !db.SecondFactors.Any(factor => factor.AccountId == account.Id));
        if (!after.IsEmpty && !after.IsSameAs(before))
        {
            var problem = days switch
            {
                0 => "would have to set up a second factor at once. "
                    + "Until then, their sessions and API keys are refused.",
                1 => $"would have 1 day to set up a second factor. {Consequence}",
                _ => $"would have {days} days to set up a second factor. {Consequence}",
            };
            yield return ("users_without_factor", before.Among(without, covered: false), "user", problem);
        }

        if (old.Get(RequiredFactorSettings.GraceDays) is var oldDays && days < oldDays)
        {
            var earliest = now.AddDays(-oldDays);
            var latest = now.AddDays(-days);
            var overdue = without.Where(account =>
                account.FactorRequiredSince > earliest && account.FactorRequiredSince <= latest
            );
            yield return (
                "grace_over",
                overdue,
                "user",
                "would be past their grace period, and have to set up a second factor at once."
            );
        }
    }

    // Admins are left out: the one who is asking may not be on record as active yet, and the others lose nothing but a
    // sign-in.
    private static IEnumerable<(string, IQueryable<Account>, string, string)> IdleRisks(
        StudioDb db,
        SettingsSnapshot old,
        SettingsSnapshot changed,
        DateTime now
    )
    {
        if (
            changed.IdleLimitOf(IdleSessionSettings.Users) is not { } length
            || old.IdleLimitOf(IdleSessionSettings.Users) <= length
        )
        {
            yield break;
        }

        var idle = db.Sessions.IdleFor(IdleSessionSettings.Users, length, now);
        var owners = db.Accounts.Where(account => idle.Any(session => session.AccountId == account.Id));
        yield return ("sessions_idle", owners, "user", "would be signed out where they have been away for longer.");
    }

    private static IEnumerable<(string, IQueryable<Account>, string, string)> AgeRisks(
        StudioDb db,
        SettingsSnapshot old,
        SettingsSnapshot changed,
        DateTime now
    )
    {
        bool IsShortened(Audience audience) =>
            changed.MaxAgeOf(audience) < (old.MaxAgeOf(audience) ?? TimeSpan.MaxValue);
        if (!Enum.GetValues<Audience>().Any(IsShortened))
            yield break;

        DateTime Oldest(Audience audience) =>
            IsShortened(audience) ? now - changed.MaxAgeOf(audience).GetValueOrDefault() : DateTime.UnixEpoch;
        var ofUsers = Oldest(Audience.Sessions);
        var ofApplications = Oldest(Audience.Application);
        var ofAdmins = Oldest(Audience.Admin);
        var live = db.Sessions.Where(session => session.ExpiresAt > now);
        var tooOld = live.Where(session =>
            (session.Audience == Audience.Admin && session.AuthenticatedAt <= ofAdmins)
            || (session.Audience == Audience.Application && session.AuthenticatedAt <= ofApplications)
            || (
                session.Audience != Audience.Admin
                && session.Audience != Audience.Application
                && session.AuthenticatedAt <= ofUsers
            )
        );
        var signedOut = db.Accounts.Where(account =>
            !account.IsGuest && tooOld.Any(session => session.AccountId == account.Id)
        );
        yield return ("sessions_too_old", signedOut, "account", "would have to sign in again at once.");

        if (IsShortened(Audience.Collections))
        {
            var guests = db.Accounts.Where(account =>
                account.IsGuest && live.Any(session => session.AccountId == account.Id)
            );
            yield return (
                "guests_cannot_return",
                guests,
                "guest",
                "would lose their account when their session ends, as guests cannot sign in again."
            );
        }
    }
}
