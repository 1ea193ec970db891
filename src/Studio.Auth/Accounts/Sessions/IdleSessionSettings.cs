using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Accounts.Sessions;

public static class IdleSessionSettings
{
    public static readonly DurationSetting Users = Limit(
        "session.idle_seconds",
        "Sign users out when idle for",
        "Counted from when this server last saw the session. 0 means never."
    );

    public static readonly DurationSetting Admins = Limit(
        "admins.session_idle_seconds",
        "Sign admins out when idle for",
        "Counted from when the admin last opened or changed something. 0 means never."
    );

    // Any shorter, and the precision would matter.
    private static DurationSetting Limit(string key, string label, string help) =>
        new(key, Zero, FromMinutes(5), FromDays(365), label, help) { TakesZero = true };
}
