namespace Studio.Auth.SignIn.Refresh;

public static class RefreshFailures
{
    public static readonly Failure InvalidRefreshToken = new(
        FailureKind.Unauthenticated,
        "invalid_refresh_token",
        "The refresh token is unknown or has expired."
    );

    public static readonly Failure RefreshTokenSpent = new(
        FailureKind.Unauthenticated,
        "refresh_token_spent",
        "The refresh token was just used. Use the one that replaced it."
    );

    public static readonly Failure RefreshTokenReused = new(
        FailureKind.Unauthenticated,
        "refresh_token_reused",
        "The refresh token was used before, so the session has been ended."
    );

    public static readonly Failure NotRefreshable = new(
        FailureKind.Unauthenticated,
        "not_refreshable",
        "This token cannot be refreshed here."
    );
}
