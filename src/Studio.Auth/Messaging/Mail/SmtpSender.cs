using System.Net;
using System.Net.Security;
using System.Net.Sockets;
using System.Security.Cryptography.X509Certificates;
using MailKit;
using MailKit.Net.Smtp;
using MailKit.Security;
using MimeKit;
using MimeKit.Utils;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Messaging.Mail;

[Service]
public sealed class SmtpSender(LiveSettings liveSettings, PublicAddress publicAddress, TimeProvider clock)
    : IOutboxSender
{
    private const int ImplicitTlsPort = 465;

    // A server that answers each command just in time must still not outlast the lease.
    private static readonly TimeSpan AttemptLimit = OutboxDelivery.Lease * 0.75;

    public OutboxChannel Channel => OutboxChannel.Mail;

    public bool IsConfigured => IsConfiguredIn(liveSettings.Current);

    public Task<DeliveryFailure?> SendAsync(string recipient, string body, CancellationToken stopping) =>
        SendAsync(recipient, StoredJson.Read<RenderedMail>(body), NewMessageId(), stopping);

    internal string NewMessageId() => MimeUtils.GenerateMessageId(publicAddress.Url.IdnHost);

    internal async Task<DeliveryFailure?> SendAsync(
        string recipient,
        RenderedMail mail,
        string messageId,
        CancellationToken stopping
    )
    {
        // One snapshot, so that a save in between cannot pair the old host with the new password.
        var settings = liveSettings.Current;
        if (!IsConfiguredIn(settings))
            return new("No mail server is set up.");

        var host = settings.Get(SmtpSettings.Host);
        var port = settings.Get(SmtpSettings.Port);
        var security = SecurityOf(settings);
        if (security is SecureSocketOptions.None && !IsLoopback(host) && settings.Get(SmtpSettings.User).Length > 0)
        {
            return new(
                "The password would cross the network in clear text. Turn encryption on, or remove the user name."
            );
        }

        using var limit = CancellationTokenSource.CreateLinkedTokenSource(stopping);
        limit.CancelAfter(AttemptLimit);
        using var client = new SmtpClient { Timeout = (int)settings.Get(SmtpSettings.Timeout).TotalMilliseconds };
        if (CertificateCheck(settings, security) is { } check)
            client.ServerCertificateValidationCallback = check;

        try
        {
            using var message = Compose(settings, recipient, mail, messageId);
            await client.ConnectAsync(host, port, security, limit.Token);
            if (settings.Get(SmtpSettings.User) is { Length: > 0 } user)
                await client.AuthenticateAsync(user, settings.Get(SmtpSettings.Password), limit.Token);

            var format = FormatOptions.Default.Clone();
            format.International = !System.Text.Ascii.IsValid(recipient.Split('@')[0]);
            await client.SendAsync(format, message, limit.Token);
        }
        catch (Exception exception)
        {
            // MailKit reports a cancellation during the handshake as a fault of the certificate.
            stopping.ThrowIfCancellationRequested();
            return SmtpFailures.Explain(exception, $"{host}:{port}", security);
        }

        await SayGoodbyeAsync(client, limit.Token);
        return null;
    }

    private static bool IsConfiguredIn(SettingsSnapshot settings) =>
        settings.Get(SmtpSettings.Enabled) && settings.Get(SmtpSettings.Host).Length > 0;

    private static bool IsLoopback(string host) =>
        host.Equals("localhost", StringComparison.OrdinalIgnoreCase)
        || (IPAddress.TryParse(host, out var address) && IPAddress.IsLoopback(address));

    private static SecureSocketOptions SecurityOf(SettingsSnapshot settings) =>
        settings.Get(SmtpSettings.Security) switch
        {
            "tls" => SecureSocketOptions.SslOnConnect,
            "starttls" => SecureSocketOptions.StartTls,
            "none" => SecureSocketOptions.None,
            _ when settings.Get(SmtpSettings.Port) == ImplicitTlsPort => SecureSocketOptions.SslOnConnect,
            _ => IsLoopback(settings.Get(SmtpSettings.Host))
                ? SecureSocketOptions.StartTlsWhenAvailable
                : SecureSocketOptions.StartTls,
        };

    private static RemoteCertificateValidationCallback? CertificateCheck(
        SettingsSnapshot settings,
        SecureSocketOptions security
    )
    {
        // Where clear text is acceptable, so is a local relay's self-signed certificate.
        if (security is SecureSocketOptions.StartTlsWhenAvailable)
            return (_, certificate, _, _) => certificate is not null;
        if (settings.Get(SmtpSettings.TrustedCertificate) is not { Length: > 0 } pem)
            return null;

        return (_, certificate, presented, errors) =>
        {
            if (errors is not SslPolicyErrors.RemoteCertificateChainErrors || certificate is not X509Certificate2 leaf)
                return errors is SslPolicyErrors.None;

            using var chain = new X509Chain
            {
                ChainPolicy =
                {
                    TrustMode = X509ChainTrustMode.CustomRootTrust,
                    RevocationMode = X509RevocationMode.NoCheck,
                },
            };
            chain.ChainPolicy.CustomTrustStore.ImportFromPem(pem);
            chain.ChainPolicy.ExtraStore.AddRange(presented?.ChainPolicy.ExtraStore ?? []);
            return chain.Build(leaf);
        };
    }

    private MimeMessage Compose(SettingsSnapshot settings, string recipient, RenderedMail mail, string messageId)
    {
        var host = publicAddress.Url.HostNameType is UriHostNameType.Dns ? publicAddress.Url.IdnHost : "localhost";
        var sender = MailboxAddress.Parse(
            settings.Get(SmtpSettings.From) is { Length: > 0 } from ? from : $"no-reply@{host}"
        );
        if (string.IsNullOrEmpty(sender.Name))
            sender.Name = settings.Get(AppSettings.Name);

        var message = new MimeMessage
        {
            From = { sender },
            To = { new MailboxAddress(null, recipient) },
            Subject = mail.Subject,
            Date = clock.GetUtcNow(),
            MessageId = messageId,
            Body = new BodyBuilder { TextBody = mail.Text, HtmlBody = mail.Html }.ToMessageBody(),
        };
        // Out-of-office replies would quote the link back to the sender's mailbox.
        message.Headers.Add("Auto-Submitted", "auto-generated");
        return message;
    }

    private static async Task SayGoodbyeAsync(SmtpClient client, CancellationToken cancellation)
    {
        try
        {
            await client.DisconnectAsync(quit: true, cancellation);
        }
        catch (Exception exception)
            when (exception
                    is IOException
                        or SocketException
                        or ProtocolException
                        or TimeoutException
                        or OperationCanceledException
            )
        {
            // The message is accepted. A rude goodbye must not get it sent twice.
        }
    }
}
