using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Accounts.Sessions;

/// <summary>Unlike a token's lifetime, a change applies to the sessions that exist too.</summary>
public static class SessionAgeSettings
{
    public static readonly DurationSetting Users = MaxAge(
        "session.max_age_seconds",
        FromSeconds(1),
        "Longest session",
        "Users must sign in again after this long, however active they are. 0 means no limit."
    );

    public static readonly DurationSetting Applications = MaxAge(
        "oidc.session_max_age_seconds",
        FromSeconds(1),
        "Longest session in an application",
        "For OpenID Connect applications, counted from the sign-in on the hosted pages. "
            + "0 means the same as Longest session."
    );

    // Any shorter, and there would be no time to change it back.
    public static readonly DurationSetting Admins = MaxAge(
        "admins.session_max_age_seconds",
        FromMinutes(1),
        "Longest admin session",
        "Admins must sign in again after this long, in the Studio and on the admin API. That includes you. "
            + "0 means no limit."
    );

    private static DurationSetting MaxAge(string key, TimeSpan shortest, string label, string help) =>
        new(key, Zero, shortest, FromDays(3650), label, help) { TakesZero = true };
}
