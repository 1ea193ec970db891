using Studio.Auth.Messaging.Mail;
using static Studio.Auth.Messaging.Mail.MailVariable;

namespace Studio.Auth.Credentials.Providers;

public static class ProviderMails
{
    public static readonly MailTemplate Linked = new(
        "provider_linked",
        "Notice: provider linked",
        "Sent when a provider is linked to an account that exists.",
        "A new way to sign in was linked to your {{appName}} account",
        """
        An account at {{provider}} was linked to {{email}}, and can now sign in as you.

        If it was not you, unlink it on your account page and reset your password.
        """,
        Provider
    );
}
