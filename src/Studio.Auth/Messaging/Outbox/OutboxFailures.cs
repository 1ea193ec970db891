namespace Studio.Auth.Messaging.Outbox;

public static class OutboxFailures
{
    public static readonly Failure MessageNotFound = new(
        FailureKind.NotFound,
        "message_not_found",
        "There is no such message."
    );

    public static readonly Failure MessageNotFailed = new(
        FailureKind.Conflict,
        "message_not_failed",
        "Only a message whose delivery has failed can be retried."
    );

    public static readonly Failure TooManyCodes = new(
        FailureKind.RateLimited,
        "too_many_codes",
        "Too many codes were sent. Try again later."
    );
}
