using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.SecondFactors;

public static class SecondFactorSettings
{
    public static readonly FlagSetting Enabled = new(
        "auth.mfa.enabled",
        true,
        "Second factors",
        "Users can add an authenticator app, a passkey, or codes by SMS or email. "
            + "When off, only users who are required to have one can add one. "
            + "Those who have one are still asked for it."
    )
    {
        Aliases = ["auth_totp_enabled"],
    };

    public static readonly NumberSetting DriftSteps = new(
        "second_factor.totp_drift_steps",
        1,
        0,
        1,
        "Authenticator app clock tolerance",
        "1 also accepts the code from 30 seconds before or after. 0 accepts only the current code."
    );

    public static readonly FlagSetting Sms = new(
        "second_factor.sms.enabled",
        true,
        "Codes by SMS",
        "Users can add a phone number as a second factor. When off, those who have one keep it."
    );

    public static readonly FlagSetting Email = new(
        "second_factor.email.enabled",
        true,
        "Codes by email",
        "Users can add their email address as a second factor. When off, those who have done so keep it."
    );

    public static readonly FlagSetting ResetDropsUnverified = new(
        "second_factor.reset_drops_unverified",
        true,
        "A password reset removes second factors of unverified accounts",
        "A stranger may have signed up with the email address and added them. "
            + "They are removed 7 days after the reset, unless someone uses one first. "
            + "When off, an admin has to remove them."
    );

    public static readonly FlagSetting ChangeEndsSessions = new(
        "second_factor.change_ends_sessions",
        false,
        "Changing a second factor ends other sessions",
        "Users are signed out on their other devices when they add or remove a second factor, or replace their "
            + "recovery codes."
    );
}
