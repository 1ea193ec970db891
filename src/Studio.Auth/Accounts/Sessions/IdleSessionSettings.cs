using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Accounts.Sessions;

public static class IdleSessionSettings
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

    // Any shorter, and the precision would matter.
    private static DurationSetting Limit(string key, string label, string help) =>
        new(key, Zero, FromMinutes(5), FromDays(365), label, help) { TakesZero = true };
}
