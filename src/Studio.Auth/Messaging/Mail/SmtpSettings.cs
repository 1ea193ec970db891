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
        "Send mail",
        "Off acts as if no host were set, and keeps the rest."
    );

    public static readonly ChoiceSetting Provider = new(
        "email_provider",
        ["smtp"],
        "Mail provider",
        "Every mail service can be reached by SMTP."
    );

    public static readonly TextSetting Host = new(
        "smtp.host",
        "",
        "Host",
        "With no host, mail goes to the Studio's inbox while this server's address is loopback, "
            + "and flows that need mail are refused otherwise."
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
        "Usually 587 for STARTTLS, or 465 for TLS from the start."
    );

    public static readonly ChoiceSetting Security = new(
        "smtp.secure",
        ["auto", "tls", "starttls", "none"],
        "Encryption",
        "auto is TLS on port 465 and required STARTTLS elsewhere, except that a loopback host may go without."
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
        "Leave it empty if the server asks for no sign-in."
    );

    public static readonly TextSetting Password = new(
        "smtp.pass",
        "",
        "Password",
        "It must be entered again when the host changes."
    )
    {
        IsSecret = true,
        SentTo = [Host],
    };

    public static readonly TextSetting From = new(
        "smtp.from",
        "",
        "Sender",
        "An address, or Name <address>. Empty means no-reply at this server's host, under the app's name."
    )
    {
        Aliases = ["email_from"],
        Check = text =>
            MailboxAddress.TryParse(text, out var sender)
            && (sender.Domain is "localhost" || !EmailAddress.Parse(sender.Address).Failed)
                ? null
                : "must be an address, or Name <address>",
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
        "In PEM. For a server whose certificate is self-signed or from a private authority."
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
