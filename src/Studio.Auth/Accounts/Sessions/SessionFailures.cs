namespace Studio.Auth.Accounts.Sessions;

public static class SessionFailures
{
    public static readonly Failure SessionEnded = new(
        FailureKind.Unauthenticated,
        "session_ended",
        "The session has ended. Sign in again."
    );

    public static readonly Failure SessionNotFound = new(
        FailureKind.NotFound,
        "session_not_found",
        "There is no such session."
    );
}
