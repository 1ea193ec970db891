using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MimeKit;
using Studio.Auth.Platform.Settings;
using static System.TimeSpan;

namespace Studio.Auth.Messaging.Mail;

public static class SmtpSettings
{
    public static readonly FlagSetting Enabled = new(
        "smtp.enabled",
        true,
        "Use this mail server",
        "When off, the settings below are kept but not used."
    );

    public static readonly ChoiceSetting Provider = new(
        "email_provider",
        [("smtp", "SMTP")],
        "Protocol",
        "SMTP is the only one. Every email service offers it."
    );

    public static readonly TextSetting Host = new(
        "smtp.host",
        "",
        "Host",
        "Such as smtp.example.com. "
            + "Without one, a server on localhost keeps emails in the Studio's inbox. A public server refuses whatever "
            + "needs an email."
    )
    {
        MaxLength = 253,
        Check = text =>
            Uri.CheckHostName(text) is UriHostNameType.Unknown
                ? "must be a host name or an IP address, with no scheme or port"
                : null,
    };

    public static readonly NumberSetting Port = new(
        "smtp.port",
        587,
        1,
        65535,
        "Port",
        "Usually 587 for STARTTLS, or 465 for TLS."
    );

    public static readonly ChoiceSetting Security = new(
        "smtp.secure",
        [("auto", "Automatic"), ("tls", "TLS"), ("starttls", "STARTTLS"), ("none", "No encryption")],
        "Encryption",
        "Automatic uses TLS on port 465 and requires STARTTLS on any other. "
            + "A mail server on localhost may go without."
    )
    {
        Synonyms = new Dictionary<string, string>
        {
            ["true"] = "tls",
            ["1"] = "tls",
            ["false"] = "auto",
            ["0"] = "auto",
            [""] = "auto",
        },
    };

    public static readonly TextSetting User = new(
        "smtp.user",
        "",
        "User name",
        "Leave it empty if the mail server needs none."
    );

    public static readonly TextSetting Password = new(
        "smtp.pass",
        "",
        "Password",
        "Enter it again if you change the host."
    )
    {
        IsSecret = true,
        SentTo = [Host],
    };

    public static readonly TextSetting From = new(
        "smtp.from",
        "",
        "Sender",
        "Such as hello@example.com, or Example <hello@example.com>. "
            + "Leave it empty to send as your app's name, from no-reply at this server's domain."
    )
    {
        Aliases = ["email_from"],
        Check = text =>
            MailboxAddress.TryParse(text, out var sender)
            && (sender.Domain is "localhost" || !EmailAddress.Parse(sender.Address).Failed)
                ? null
                : "must be an email address, or Name <email address>",
    };

    public static readonly DurationSetting Timeout = new(
        "smtp.timeout_seconds",
        FromSeconds(10),
        FromSeconds(1),
        FromSeconds(60),
        "Time limit",
        "How long to wait for each answer from the mail server."
    );

    public static readonly TextSetting TrustedCertificate = new(
        "smtp.ca_certificate",
        "",
        "Trusted certificate",
        "Only needed if the mail server's certificate is self-signed or from a private authority. "
            + "Paste it in PEM format."
    )
    {
        IsMultiline = true,
        MaxLength = 20_000,
        Check = text => IsCertificate(text) ? null : "must be a certificate in PEM",
    };

    private static bool IsCertificate(string pem)
    {
        try
        {
            X509Certificate2.CreateFromPem(pem).Dispose();
            return true;
        }
        catch (CryptographicException)
        {
            return false;
        }
    }
}
