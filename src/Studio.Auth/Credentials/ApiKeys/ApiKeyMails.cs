using Studio.Auth.Messaging.Mail;

namespace Studio.Auth.Credentials.ApiKeys;

public static class ApiKeyMails
{
    public static readonly MailTemplate Created = new(
        "api_key_created",
        "Notice: new API key",
        "Sent when an API key is created after a recent sign-in.",
        "An API key was created for your {{appName}} account",
        """
        An API key was created for {{email}}. Whoever holds it can act as you.

        If it was not you, reset your password now. That revokes every key.
        """
    );
}
