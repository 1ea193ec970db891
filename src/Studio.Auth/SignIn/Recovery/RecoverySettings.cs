using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.Recovery;

public static class RecoverySettings
{
    public static readonly FlagSetting ByEmail = new(
        "recovery.email.enabled",
        true,
        "Recovery by email",
        "The password and the mailbox together can clear an account's second factors."
    );

    public static readonly FlagSetting BySms = new(
        "recovery.sms.enabled",
        true,
        "Recovery by SMS",
        "The password and the enrolled phone together can clear an account's second factors."
    );

    public static readonly FlagSetting ByQuestions = new(
        "recovery.security_questions.enabled",
        false,
        "Recovery by security questions",
        "The password and three answers can clear an account's second factors. Answers are often easy to find out."
    );
}
