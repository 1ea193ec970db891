using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Platform.Audit;
using Studio.Auth.SignIn.SignUp;
using Studio.Data;

namespace Studio.Auth.Administration.Overview;

/// <summary>One UTC day.</summary>
/// <param name="WithSecondFactor">
/// Of the users who have a second factor now, those who had it by the end of this day.
/// </param>
public sealed record UsageDay(DateOnly Date, int SignUps, int SignIns, int Failures, int WithSecondFactor);

/// <summary>Figures for all collections together. Admins are left out.</summary>
/// <param name="Days">Oldest first, and today last.</param>
public sealed record UsageFigures(DateTime CountedAt, int Users, int WithSecondFactor, IReadOnlyList<UsageDay> Days)
{
    private const int DayCount = 30;

    private static readonly string[] Counted =
    [
        SignUpAuditActions.AccountRegistered.Code,
        AccountAuditActions.AccountCreated.Code,
        SessionAuditActions.SignedIn.Code,
        SessionAuditActions.SignInFailed.Code,
    ];

    /// <param name="earlier">The events of days that were over by then are not counted again.</param>
    internal static async Task<UsageFigures> CountAsync(StudioDb db, DateTime now, UsageFigures? earlier)
    {
        var first = now.Date.AddDays(1 - DayCount);
        var admins = await db
            .Accounts.Where(account => account.Collection == BuiltInCollections.Admins)
            .Select(account => account.Id)
            .ToListAsync();
        var enrolments = db
            .SecondFactors.Where(factor => !admins.Contains(factor.AccountId))
            .GroupBy(factor => factor.AccountId, (_, factors) => factors.Min(factor => factor.CreatedAt));
        var enrolled = await enrolments.CountAsync();
        var recent = await enrolments.Where(at => at >= first).ToListAsync();

        var days = new List<UsageDay>();
        for (var start = first; start <= now; start = start.AddDays(1))
        {
            var end = start.AddDays(1);
            var day = earlier?.Settled(start) ?? await CountEventsAsync(db, start, end);
            days.Add(day with { WithSecondFactor = enrolled - recent.Count(at => at >= end) });
        }
        return new(now, await db.Accounts.CountAsync() - admins.Count, enrolled, days);
    }

    private static async Task<UsageDay> CountEventsAsync(StudioDb db, DateTime start, DateTime end)
    {
        var counts = await db
            .AuditEvents.Where(entry =>
                Counted.Contains(entry.Action)
                && entry.At >= start
                && entry.At < end
                && entry.Collection != BuiltInCollections.Admins
            )
            .GroupBy(entry => entry.Action, (action, events) => new { action, Count = events.Count() })
            .ToDictionaryAsync(row => row.action, row => row.Count);
        int Of(AuditAction action) => counts.GetValueOrDefault(action.Code);

        var signUps = Of(SignUpAuditActions.AccountRegistered) + Of(AccountAuditActions.AccountCreated);
        return new(
            DateOnly.FromDateTime(start),
            signUps,
            Of(SessionAuditActions.SignedIn),
            Of(SessionAuditActions.SignInFailed),
            WithSecondFactor: 0
        );
    }

    // The extra minute is for writes that began before midnight.
    private UsageDay? Settled(DateTime start) =>
        CountedAt > start.AddDays(1).AddMinutes(1)
            ? Days.FirstOrDefault(day => day.Date == DateOnly.FromDateTime(start))
            : null;
}
