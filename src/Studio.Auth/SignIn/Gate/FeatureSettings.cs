using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.Gate;

public static class FeatureSettings
{
    public static readonly FlagSetting Password = new(
        "auth_password_enabled",
        true,
        "Password sign-in",
        "Sign-in and registration with an email address and a password. Admins can always use theirs."
    );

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

    public static readonly FlagSetting Providers = new(
        "auth_oauth_enabled",
        true,
        "Provider sign-in",
        "Sign-in with the OAuth and OpenID Connect providers that are set up."
    );

    public static readonly FlagSetting Totp = new(
        "auth.mfa.enabled",
        true,
        "Second factors",
        "Users can enrol an authenticator app, a passkey, or codes by SMS or email. Turning it off stops new enrolment, except for users who are required to have one; those who have one are still challenged."
    )
    {
        Aliases = ["auth_totp_enabled"],
    };

    public static readonly FlagSetting Guests = new(
        "auth.anonymous.enabled",
        false,
        "Guests",
        "Accounts with no address or password, which can be promoted later. Registration must be open too."
    );

    public static readonly FlagSetting ApiKeys = new(
        "auth_api_keys_enabled",
        true,
        "API keys",
        "Users can create API keys. Existing keys keep working either way."
    );

    public static readonly FlagSetting Impersonation = new(
        "auth.impersonation.enabled",
        true,
        "Impersonation",
        "Admins can get a token that acts as a user. Every request with it is logged."
    );

    public static readonly FlagSetting Registration = new(
        "registration_open",
        true,
        "Open registration",
        "Each collection's registration mode says who may create an account. Off closes them all, even to the invited. Admins can create accounts either way."
    );

    public static readonly FlagSetting RequireVerification = new(
        "require_email_verification",
        false,
        "Require a verified address",
        "An account gets no session until its address is verified."
    );

    public static readonly FlagSetting SingleSession = new(
        "single_session_mode",
        false,
        "One session per user",
        "Each sign-in ends the user's other sessions."
    );

    public static readonly FlagSetting MetadataEditable = new(
        "metadata.user_editable",
        true,
        "Users edit their metadata",
        "Turn it off if your app trusts what is in metadata. Users can never edit app_metadata."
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

    public static readonly SettingGroup Group = new(
        "features",
        "Auth features",
        [
            Password,
            MagicLink,
            EmailCode,
            PasskeySettings.SignIn,
            Providers,
            Totp,
            Guests,
            ApiKeys,
            Impersonation,
            Registration,
            RequireVerification,
            SingleSession,
            MetadataEditable,
            SessionsApi,
            CollectionsApi,
            OrganizationSettings.Api,
        ]
    );
}
