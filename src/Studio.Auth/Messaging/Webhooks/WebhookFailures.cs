namespace Studio.Auth.Messaging.Webhooks;

public static class WebhookFailures
{
    public static readonly Failure WebhookNotFound = new(
        FailureKind.NotFound,
        "webhook_not_found",
        "There is no such webhook endpoint."
    );

    public static readonly Failure WebhookNotDelivered = new(
        FailureKind.InvalidInput,
        "webhook_not_delivered",
        "The endpoint did not accept the event."
    );
}
