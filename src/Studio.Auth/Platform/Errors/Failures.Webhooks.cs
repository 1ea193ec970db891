using static Studio.Auth.Platform.Errors.FailureKind;

namespace Studio.Auth.Platform.Errors;

public static partial class Failures
{
    public static readonly Failure WebhookNotFound = new(
        NotFound,
        "webhook_not_found",
        "There is no such webhook endpoint."
    );
    public static readonly Failure WebhookNotDelivered = new(
        FailureKind.InvalidInput,
        "webhook_not_delivered",
        "The endpoint did not take the event."
    );
    public static readonly Failure ConditionNotMet = new(
        Forbidden,
        "condition_not_met",
        "This account does not meet the conditions."
    );
}
