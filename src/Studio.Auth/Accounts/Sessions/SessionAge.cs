using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Accounts.Sessions;

/// <summary>
/// How long a sign-in may be made to last. A session that continues another inherits its sign-in's time.
/// </summary>
internal static class SessionAge
{
    /// <summary>Null when there is no limit. In whole seconds, as a token's expiry is.</summary>
    public static DateTime? EndOfSession(this SettingsSnapshot settings, Audience audience, DateTime signedInAt) =>
        settings.MaxAgeOf(audience) is { } maxAge
            ? Clock.FromUnixMilliseconds((signedInAt + maxAge).ToUnixSeconds() * 1000)
            : null;

    public static TimeSpan? MaxAgeOf(this SettingsSnapshot settings, Audience audience)
    {
        TimeSpan? Limit(DurationSetting setting) => settings.Get(setting) is { Ticks: > 0 } limit ? limit : null;
        return audience switch
        {
            Audience.Admin => Limit(SessionAgeSettings.Admins),
            Audience.Application => Limit(SessionAgeSettings.Applications) ?? Limit(SessionAgeSettings.Users),
            _ => Limit(SessionAgeSettings.Users),
        };
    }

    /// <summary>A session from before the limit was set still has its old expiry stored.</summary>
    public static List<SessionView> WithinMaxAge(
        this List<SessionView> sessions,
        SettingsSnapshot settings,
        DateTime now
    )
    {
        SessionView Shortened(SessionView session) =>
            settings.EndOfSession(session.Audience, session.AuthenticatedAt) is { } end && end < session.ExpiresAt
                ? session with
                {
                    ExpiresAt = end,
                }
                : session;
        return
        [
            .. sessions
                .Select(Shortened)
                .Where(session =>
                    session.ExpiresAt > now && !settings.IsIdle(session.Audience, session.LastActiveAt, now)
                ),
        ];
    }

    /// <summary>Raising or lifting a limit must not bring back the sessions that it has ended.</summary>
    public static async Task ExpireOverageSessionsAsync(
        this Transaction transaction,
        SettingsSnapshot before,
        SettingsSnapshot after
    )
    {
        var now = transaction.Now;
        foreach (var audience in Enum.GetValues<Audience>())
        {
            if (before.MaxAgeOf(audience) is not { } maxAge || after.MaxAgeOf(audience) <= maxAge)
                continue;

            var oldest = now - maxAge;
            await transaction
                .Db.Sessions.Where(session =>
                    session.Audience == audience && session.AuthenticatedAt <= oldest && session.ExpiresAt > now
                )
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(session => session.ExpiresAt, now)
                        .SetProperty(session => session.RefreshExpiresAt, (DateTime?)null)
                );
        }
    }
}
