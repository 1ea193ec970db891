using static Studio.Auth.Platform.Errors.FailureKind;

namespace Studio.Auth.Platform.Errors;

public static partial class Failures
{
    public static readonly Failure MailUnavailable = new(
        MethodOff,
        "mail_unavailable",
        "This needs mail, and no mail server is set up."
    );
    public static readonly Failure TooManyMails = new(
        RateLimited,
        "too_many_mails",
        "Too many mails to this address. Try again later."
    );
    public static readonly Failure MailNotSent = new(
        FailureKind.InvalidInput,
        "mail_not_sent",
        "The mail server did not take the message."
    );
    public static readonly Failure MessageNotFound = new(NotFound, "message_not_found", "There is no such message.");
    public static readonly Failure MessageNotFailed = new(
        Conflict,
        "message_not_failed",
        "Only a message whose delivery has failed can be retried."
    );
    public static readonly Failure TemplateNotFound = new(NotFound, "template_not_found", "There is no such template.");
}
