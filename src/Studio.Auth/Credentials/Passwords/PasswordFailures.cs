namespace Studio.Auth.Credentials.Passwords;

public static class PasswordFailures
{
    public static readonly Failure InvalidCredentials = new(
        FailureKind.Unauthenticated,
        "invalid_credentials",
        "Wrong email address or password."
    );

    public static readonly Failure WrongPassword = new(
        FailureKind.Unauthenticated,
        "wrong_password",
        "The current password is wrong."
    );

    public static readonly Failure InvalidPassword = new(
        FailureKind.InvalidInput,
        "invalid_password",
        "The password is too short or too long."
    );

    public static readonly Failure PasswordTooCommon = new(
        FailureKind.InvalidInput,
        "password_too_common",
        "The password is common, or is made of the email address or the app's name."
    );

    public static readonly Failure PasswordBreached = new(
        FailureKind.InvalidInput,
        "password_breached",
        "The password has appeared in a data breach."
    );
}
