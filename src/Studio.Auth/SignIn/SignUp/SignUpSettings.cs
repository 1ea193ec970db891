using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.SignUp;

public static class SignUpSettings
{
    public static readonly FlagSetting Open = new(
        "registration_open",
        true,
        "Open registration",
        "Each collection's registration mode says who may create an account. "
            + "Off closes them all, even to the invited. Admins can create accounts either way."
    );

    public static readonly FlagSetting Guests = new(
        "auth.anonymous.enabled",
        false,
        "Guests",
        "Accounts with no address or password, which can be promoted later. Registration must be open too."
    );
}
