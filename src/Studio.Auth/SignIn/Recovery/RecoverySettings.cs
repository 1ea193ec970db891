using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.Recovery;

public static class RecoverySettings
{
    public static readonly FlagSetting ByEmail = new(
        "recovery.email.enabled",
        true,
        "Recovery by email",
        "Users can remove their second factors with their password and a code sent by email."
    );

    public static readonly FlagSetting BySms = new(
        "recovery.sms.enabled",
        true,
        "Recovery by SMS",
        "Users can remove their second factors with their password and a code sent to the phone that they added."
    );

    public static readonly FlagSetting ByQuestions = new(
        "recovery.security_questions.enabled",
        false,
        "Recovery by security questions",
        "Users can remove their second factors with their password and three answers. "
            + "Others can often find such answers out."
    );
}
