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
        "Users sign in again this long after they last did, however often they refresh. "
            + "It applies to the sessions that exist too. 0 is no limit."
    );

    public static readonly DurationSetting Applications = MaxAge(
        "oidc.session_max_age_seconds",
        FromSeconds(1),
        "Longest session in an application",
        "OpenID Connect. Counted from the sign-in on the hosted pages. With 0, the users' longest session applies."
    );

    // Any shorter, and there would be no time to change it back.
    public static readonly DurationSetting Admins = MaxAge(
        "admins.session_max_age_seconds",
        FromMinutes(1),
        "Longest admin session",
        "Admins sign in again this long after they last did, in the Studio and on the admin API. "
            + "It applies to your own session too. 0 is no limit."
    );

    private static DurationSetting MaxAge(string key, TimeSpan shortest, string label, string help) =>
        new(key, Zero, shortest, FromDays(3650), label, help) { TakesZero = true };
}
