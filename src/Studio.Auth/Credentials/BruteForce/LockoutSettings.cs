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
        "Wrong attempts before lockout",
        "Counts an account's wrong passwords and codes since its last sign-in, across all APIs and pages."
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
        "Lock the account for",
        "The user cannot sign in with a password or code during this time. Their open sessions go on."
    )
    {
        Unit = FromMilliseconds(1),
        Aliases = [new("auth.lockout.duration_seconds", Scale: 1000)],
        Variables = ["LOCKOUT_DURATION_MS"],
    };
}
