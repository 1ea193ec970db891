using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.Gate;

public static class GateSettings
{
    public static readonly FlagSetting SingleSession = new(
        "single_session_mode",
        false,
        "One session per user",
        "Signing in on one device signs the user out on all others."
    );

    public static readonly FlagSetting Impersonation = new(
        "auth.impersonation.enabled",
        true,
        "Impersonation",
        "Admins can get a token that acts as a user. Every request with it is logged."
    );

    public static readonly FlagSetting NewDeviceNotice = new(
        "notices.new_device",
        false,
        "Tell users of a new device",
        "Users get an email when they sign in from a browser or network that they have not used before."
    );

    public static readonly FlagSetting SessionsApi = new(
        "api.sessions.enabled",
        true,
        "Sessions API",
        "Recommended for new apps: the routes under /api/v1/auth. When off, these routes return 404."
    );

    public static readonly FlagSetting CollectionsApi = new(
        "api.collections.enabled",
        true,
        "Collections API",
        "For several pools of users, and guests: the routes under /api/auth and /api/records. "
            + "When off, these routes return 404."
    );
}
