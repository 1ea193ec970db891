using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.SignIn.Refresh;

public static class RefreshSettings
{
    public static readonly DurationSetting Grace = new(
        "refresh.grace_seconds",
        Zero,
        Zero,
        FromMinutes(5),
        "Refresh grace period",
        "For this long after a refresh token is used, using it again still works instead of returning 401. "
            + "It helps apps that refresh from several tabs at once."
    );

    public static readonly FlagSetting StrictForApplications = new(
        "oidc.strict_refresh",
        false,
        "Any reuse of a refresh token ends the session",
        "For applications' refresh tokens. "
            + "When off, a reuse within 10 seconds or the refresh grace period leaves the session open."
    );
}
