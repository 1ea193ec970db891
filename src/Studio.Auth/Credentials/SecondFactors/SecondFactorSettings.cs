using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.SecondFactors;

public static class SecondFactorSettings
{
    public static readonly FlagSetting Enabled = new(
        "auth.mfa.enabled",
        true,
        "Second factors",
        "Users can enrol an authenticator app, a passkey, or codes by SMS or email. Turning it off stops new "
            + "enrolment, except for users who are required to have one; those who have one are still challenged."
    )
    {
        Aliases = ["auth_totp_enabled"],
    };

    public static readonly NumberSetting DriftSteps = new(
        "second_factor.totp_drift_steps",
        1,
        0,
        1,
        "Authenticator clock drift",
        "How many 30-second steps an authenticator app's code may be early or late."
    );

    public static readonly FlagSetting Sms = new(
        "second_factor.sms.enabled",
        true,
        "Codes by SMS",
        "Users can add a phone as a second factor. Those who have one keep it either way."
    );

    public static readonly FlagSetting Email = new(
        "second_factor.email.enabled",
        true,
        "Codes by email",
        "Users can add their mailbox as a second factor. Those who have it keep it either way."
    );

    public static readonly FlagSetting ResetDropsUnverified = new(
        "second_factor.reset_drops_unverified",
        true,
        "A reset drops factors from before verification",
        "A stranger may have added them, so they go 7 days after the reset unless someone passes them. "
            + "Off leaves that to an admin."
    );

    public static readonly FlagSetting ChangeEndsSessions = new(
        "second_factor.change_ends_sessions",
        false,
        "Changing a second factor ends other sessions",
        "When a user adds or removes a factor or replaces their recovery codes, as when they change their password."
    );
}
