namespace Studio.Auth.Accounts.Profiles;

public static class AccountFailures
{
    public static readonly Failure EmailTaken = new(
        FailureKind.Conflict,
        "email_taken",
        "An account with this email address already exists."
    )
    {
        Fields = [new("email", "is already taken")],
    };

    public static readonly Failure AccountNotFound = new(
        FailureKind.NotFound,
        "account_not_found",
        "There is no such account."
    );

    public static readonly Failure AccountDisabled = new(
        FailureKind.Forbidden,
        "account_disabled",
        "This account is disabled."
    );

    public static readonly Failure EmailNotVerified = new(
        FailureKind.Forbidden,
        "email_not_verified",
        "Verify your email address before you sign in."
    );
}
