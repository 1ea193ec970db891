using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Accounts.Sessions;

/// <summary>
/// Sessions that end for want of use. A request or a refresh counts as use, to within
/// <see cref="SessionActivity.Precision"/>.
/// </summary>
internal static class IdleSessions
{
    internal static bool IsIdle(
        this SettingsSnapshot settings,
        Audience audience,
        DateTime lastActiveAt,
        DateTime now
    ) =>
        now - lastActiveAt
        >= settings.IdleLimitOf(audience is Audience.Admin ? IdleSessionSettings.Admins : IdleSessionSettings.Users);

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
        var ofAdmins = limit == IdleSessionSettings.Admins;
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
        foreach (var limit in new[] { IdleSessionSettings.Users, IdleSessionSettings.Admins })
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
}
