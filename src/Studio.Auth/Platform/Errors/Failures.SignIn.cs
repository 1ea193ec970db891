using static Studio.Auth.Platform.Errors.FailureKind;

namespace Studio.Auth.Platform.Errors;

public static partial class Failures
{
    public static readonly Failure InvalidCredentials = new(
        Unauthenticated,
        "invalid_credentials",
        "Wrong email address or password."
    );
    public static readonly Failure WrongPassword = new(
        Unauthenticated,
        "wrong_password",
        "The current password is wrong."
    );
    public static readonly Failure AccountLocked = new(
        LockedOut,
        "account_locked",
        "Too many failed attempts. Try again later."
    );
    public static readonly Failure AccountDisabled = new(Forbidden, "account_disabled", "This account is disabled.");
    public static readonly Failure EmailNotVerified = new(
        Forbidden,
        "email_not_verified",
        "Verify your email address before you sign in."
    );
    public static readonly Failure MethodDisabled = new(MethodOff, "method_disabled", "This feature is turned off.");

    public static readonly Failure MissingToken = new(
        Unauthenticated,
        "missing_token",
        "This route needs a bearer token."
    );
    public static readonly Failure InvalidToken = new(Unauthenticated, "invalid_token", "The token is not valid here.");
    public static readonly Failure TokenExpired = new(Unauthenticated, "token_expired", "The token has expired.");
    public static readonly Failure SessionEnded = new(
        Unauthenticated,
        "session_ended",
        "The session has ended. Sign in again."
    );
    public static readonly Failure InvalidRefreshToken = new(
        Unauthenticated,
        "invalid_refresh_token",
        "The refresh token is unknown or has expired."
    );
    public static readonly Failure RefreshTokenSpent = new(
        Unauthenticated,
        "refresh_token_spent",
        "The refresh token was just used. Use the one that replaced it."
    );
    public static readonly Failure RefreshTokenReused = new(
        Unauthenticated,
        "refresh_token_reused",
        "The refresh token was used before, so the session has been ended."
    );
    public static readonly Failure NotRefreshable = new(
        Unauthenticated,
        "not_refreshable",
        "This token cannot be refreshed here."
    );
    public static readonly Failure SessionNotFound = new(NotFound, "session_not_found", "There is no such session.");
    public static readonly Failure OwnSessionRequired = new(
        Forbidden,
        "own_session_required",
        "An API key or an impersonation token cannot do this."
    );
    public static readonly Failure StepUpCannotContinue = new(
        Forbidden,
        "step_up_token",
        "A step-up token cannot open a session. Use the ordinary access token."
    );
    public static readonly Failure RecentSignInRequired = new(
        Forbidden,
        "recent_sign_in_required",
        "Sign in again to do this."
    );
    public static readonly Failure InvalidTicket = new(
        BadRequest,
        "invalid_ticket",
        "This link or token is wrong, already used or expired."
    );
}
