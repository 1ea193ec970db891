using static Studio.Auth.Platform.Errors.FailureKind;

namespace Studio.Auth.Platform.Errors;

public static partial class Failures
{
    public static readonly Failure AdminFactorRequired = new(
        Forbidden,
        "admin_factor_required",
        "Admins must use a second factor. Enrol one, or sign in again with yours."
    );
    public static readonly Failure OwnFactors = new(
        Conflict,
        "own_factors",
        "Remove your own second factor from your own account, where it asks for a code."
    );
    public static readonly Failure RotationPending = new(
        Conflict,
        "rotation_pending",
        "A new signing key is already waiting to take over."
    );
    public static readonly Failure SignedWithSecret = new(
        Conflict,
        "signed_with_secret",
        "Tokens are signed with your JWT secret, so there is no key to rotate."
    );
    public static readonly Failure SigningKeyNotFound = new(
        NotFound,
        "signing_key_not_found",
        "There is no such signing key."
    );
    public static readonly Failure NewestSigningKey = new(
        Conflict,
        "newest_signing_key",
        "The newest signing key cannot be revoked. Rotate first."
    );
}
