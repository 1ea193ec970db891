using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Accounts.Sessions;

/// <summary>
/// Sessions that end for want of use. A request or a refresh counts as use, to within
/// <see cref="SessionActivity.Precision"/>.
/// </summary>
public static class IdleSessions
{
    public static readonly DurationSetting Users = Limit(
        "session.idle_seconds",
        "Longest idle time",
        "A user's session ends this long after this server last saw it. "
            + "It applies to the sessions that exist too. 0 is no limit."
    );

    public static readonly DurationSetting Admins = Limit(
        "admins.session_idle_seconds",
        "Longest idle time for admins",
        "An admin's session ends this long after its last read or action. 0 is no limit."
    );

    internal static bool IsIdle(
        this SettingsSnapshot settings,
        Audience audience,
        DateTime lastActiveAt,
        DateTime now
    ) => now - lastActiveAt >= settings.IdleLimitOf(audience is Audience.Admin ? Admins : Users);

    /// <summary>Null when there is none.</summary>
    internal static TimeSpan? IdleLimitOf(this SettingsSnapshot settings, DurationSetting limit) =>
        settings.Get(limit) > Zero ? settings.Get(limit) : null;

    internal static IQueryable<Session> IdleFor(
        this IQueryable<Session> sessions,
        DurationSetting limit,
        TimeSpan length,
        DateTime now
    )
    {
        var ofAdmins = limit == Admins;
        var lastUse = now - length;
        return sessions.Where(session =>
            (session.Audience == Audience.Admin) == ofAdmins
            && session.LastActiveAt <= lastUse
            && session.ExpiresAt > now
        );
    }

    /// <summary>Raising or lifting a limit must not bring back the sessions that it has ended.</summary>
    internal static async Task ExpireIdleSessionsAsync(
        this Transaction transaction,
        SettingsSnapshot before,
        SettingsSnapshot after
    )
    {
        foreach (var limit in new[] { Users, Admins })
        {
            if (before.IdleLimitOf(limit) is not { } length || after.IdleLimitOf(limit) <= length)
                continue;

            await transaction
                .Db.Sessions.IdleFor(limit, length, transaction.Now)
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(session => session.ExpiresAt, transaction.Now)
                        .SetProperty(session => session.RefreshExpiresAt, (DateTime?)null)
                );
        }
    }

    // Any shorter, and the precision would matter.
    private static DurationSetting Limit(string key, string label, string help) =>
        new(key, Zero, FromMinutes(5), FromDays(365), label, help) { TakesZero = true };
}
