namespace Studio.Auth.Messaging.Sms;

public static class SmsFailures
{
    public static readonly Failure SmsUnavailable = new(
        FailureKind.MethodOff,
        "sms_unavailable",
        "This needs SMS, and no SMS provider is set up."
    );

    public static readonly Failure SmsNotSent = new(
        FailureKind.InvalidInput,
        "sms_not_sent",
        "The SMS provider did not accept the SMS."
    );
}
