using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.ByMail;

public static class MailSignInSettings
{
    public static readonly FlagSetting MagicLink = new(
        "auth_magic_link_enabled",
        true,
        "Magic link",
        "Users can sign in with a link sent by email, on the hosted pages and through the Sessions API."
    );

    public static readonly FlagSetting EmailCode = new(
        "auth.otp.enabled",
        false,
        "Email code",
        "Users can sign in with a code or link sent by email, through the Collections API."
    );
}
