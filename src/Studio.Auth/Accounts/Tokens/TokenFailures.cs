namespace Studio.Auth.Accounts.Tokens;

public static class TokenFailures
{
    public static readonly Failure InvalidToken = new(
        FailureKind.Unauthenticated,
        "invalid_token",
        "The token is not valid here."
    );

    public static readonly Failure TokenExpired = new(
        FailureKind.Unauthenticated,
        "token_expired",
        "The token has expired."
    );

    public static readonly Failure RotationPending = new(
        FailureKind.Conflict,
        "rotation_pending",
        "A new signing key is already waiting to take over."
    );

    public static readonly Failure SignedWithSecret = new(
        FailureKind.Conflict,
        "signed_with_secret",
        "Tokens are signed with your JWT secret, so there is no key to rotate."
    );

    public static readonly Failure SigningKeyNotFound = new(
        FailureKind.NotFound,
        "signing_key_not_found",
        "There is no such signing key."
    );

    public static readonly Failure NewestSigningKey = new(
        FailureKind.Conflict,
        "newest_signing_key",
        "The newest signing key cannot be revoked. Rotate first."
    );
}
