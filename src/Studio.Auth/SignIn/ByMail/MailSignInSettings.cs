using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.ByMail;

public static class MailSignInSettings
{
    public static readonly FlagSetting MagicLink = new(
        "auth_magic_link_enabled",
        true,
        "Magic link",
        "Sign-in with a mailed link, through the Sessions API and the hosted pages."
    );

    public static readonly FlagSetting EmailCode = new(
        "auth.otp.enabled",
        false,
        "Email code",
        "Sign-in with a mailed code or link, through the Collections API."
    );
}
