using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Credentials.BruteForce;

public static class LockoutSettings
{
    public static readonly NumberSetting Attempts = new(
        "lockout_max_attempts",
        10,
        1,
        1000,
        "Attempts before a lock",
        "Wrong passwords and codes since the last completed sign-in, counted per account across all APIs."
    )
    {
        Aliases = ["auth.lockout.max_attempts"],
        Variables = ["LOCKOUT_MAX_ATTEMPTS"],
    };

    public static readonly DurationSetting Duration = new(
        "lockout_duration_ms",
        FromMinutes(15),
        FromSeconds(1),
        FromDays(7),
        "Length of a lock",
        "A lock stops new sign-ins. It ends no session."
    )
    {
        Unit = FromMilliseconds(1),
        Aliases = [new("auth.lockout.duration_seconds", Scale: 1000)],
        Variables = ["LOCKOUT_DURATION_MS"],
    };
}
