namespace Studio.Auth.Messaging.Mail;

public static class MailFailures
{
    public static readonly Failure MailUnavailable = new(
        FailureKind.MethodOff,
        "mail_unavailable",
        "This needs an email to be sent, and no mail server is set up."
    );

    public static readonly Failure TooManyMails = new(
        FailureKind.RateLimited,
        "too_many_mails",
        "Too many emails were sent to this email address. Try again later."
    );

    public static readonly Failure MailNotSent = new(
        FailureKind.InvalidInput,
        "mail_not_sent",
        "The mail server did not accept the email."
    );
}
