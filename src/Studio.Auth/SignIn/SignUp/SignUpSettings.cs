using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.SignUp;

public static class SignUpSettings
{
    public static readonly FlagSetting Open = new(
        "registration_open",
        true,
        "Allow sign-up",
        "When on, each collection says who can sign up. When off, nobody can, even with an invitation. "
            + "Admins can always create users."
    );

    public static readonly FlagSetting Guests = new(
        "auth.anonymous.enabled",
        false,
        "Guests",
        "People can start with no email address or password and add them later, through the Collections API. "
            + "Sign-up must be open to anyone."
    );
}
