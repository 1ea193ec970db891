using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Accounts.Callers;

public static class AccessSettings
{
    public static readonly FlagSetting RequireVerification = new(
        "require_email_verification",
        false,
        "Require a verified email address",
        "Users cannot sign in until they have verified their email address."
    );
}
