namespace Studio.Auth.Platform.Errors;

public static partial class Failures
{
    public static readonly Failure PasswordTooCommon = new(
        FailureKind.InvalidInput,
        "password_too_common",
        "The password is common, or is made of the address or the app's name."
    );

    public static readonly Failure PasswordBreached = new(
        FailureKind.InvalidInput,
        "password_breached",
        "The password has appeared in a data breach."
    );
}
