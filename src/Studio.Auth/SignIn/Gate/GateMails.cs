using Studio.Auth.Messaging.Mail;
using static Studio.Auth.Messaging.Mail.MailVariable;

namespace Studio.Auth.SignIn.Gate;

public static class GateMails
{
    public static readonly MailTemplate NewDevice = new(
        "new_device",
        "Notice: new device",
        "Sent for a sign-in from a new browser or network, if that is turned on.",
        "New sign-in to your {{appName}} account",
        """
        {{email}} signed in from a browser or network that it has not used before, at the IP address {{ip}}.

        If it was not you, reset your password now.
        """,
        Ip
    );
}
