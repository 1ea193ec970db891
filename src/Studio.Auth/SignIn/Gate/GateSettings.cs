using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.Gate;

public static class GateSettings
{
    public static readonly FlagSetting SingleSession = new(
        "single_session_mode",
        false,
        "One session per user",
        "Each sign-in ends the user's other sessions."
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
        "Mails the owner when their account signs in from a browser or network that it has not used before."
    );

    public static readonly FlagSetting SessionsApi = new(
        "api.sessions.enabled",
        true,
        "Sessions API",
        "The routes under /api/v1/auth. Off gives 404."
    );

    public static readonly FlagSetting CollectionsApi = new(
        "api.collections.enabled",
        true,
        "Collections API",
        "The routes under /api/auth and /api/records. Off gives 404."
    );
}
