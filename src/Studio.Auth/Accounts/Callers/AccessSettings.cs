using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Accounts.Callers;

public static class AccessSettings
{
    public static readonly FlagSetting RequireVerification = new(
        "require_email_verification",
        false,
        "Require a verified address",
        "An account gets no session until its address is verified."
    );
}
