using System.Net.Sockets;
using MailKit.Net.Smtp;
using MailKit.Security;
using Studio.Auth.Messaging.Outbox;

namespace Studio.Auth.Messaging.Mail;

/// <summary>Turns what MailKit throws into the cause and what to try.</summary>
internal static class SmtpFailures
{
    private const string TryStartTls = "If it expects STARTTLS, as port 587 does, set encryption to starttls.";
    private const string TryTls = "If it expects TLS from the start, as port 465 does, set encryption to tls.";

    public static DeliveryFailure Explain(Exception exception, string server, SecureSocketOptions security)
    {
        var tlsFromStart = security is SecureSocketOptions.SslOnConnect;
        return exception switch
        {
            SocketException
            {
                SocketErrorCode: SocketError.HostNotFound or SocketError.TryAgain or SocketError.NoData
            } => new($"The host of {server} was not found."),
            SocketException { SocketErrorCode: SocketError.ConnectionRefused } => new(
                $"{server} refused the connection. Check the host and the port."
            ),
            SslHandshakeException { ServerCertificate: not null } => new(
                $"The certificate of {server} is not trusted, has expired or is for another host. "
                    + "If it is your own, add it as the trusted certificate."
            ),
            SslHandshakeException => new(
                $"The TLS handshake with {server} failed.{(tlsFromStart ? $" {TryStartTls}" : "")}"
            ),
            AuthenticationException => new($"{server} refused the user name or password."),
            MailKit.ServiceNotAuthenticatedException => new($"{server} wants a user name and password."),
            NotSupportedException when exception.Message.Contains("STARTTLS", StringComparison.Ordinal) => new(
                $"{server} does not offer STARTTLS, "
                    + "and email is not sent in clear text unless encryption is set to none."
            ),
            NotSupportedException when exception.Message.Contains("authentication", StringComparison.Ordinal) => new(
                $"{server} does not offer sign-in on this connection. Turn encryption on, or remove the user name."
            ),
            SmtpCommandException { ErrorCode: SmtpErrorCode.SenderNotAccepted } refusal => new(
                $"{server} refused the sender: {Said(refusal)}"
            ),
            SmtpCommandException { ErrorCode: SmtpErrorCode.RecipientNotAccepted } refusal => new(
                $"{server} refused the recipient: {Said(refusal)}",
                IsFinal(refusal)
            ),
            SmtpCommandException refusal => new(
                $"{server} refused the message: {Said(refusal)}",
                IsFinal(refusal) && refusal.ErrorCode is SmtpErrorCode.MessageNotAccepted
            ),
            TimeoutException
            or OperationCanceledException
            or SocketException { SocketErrorCode: SocketError.TimedOut } => new(
                $"{server} did not answer in time.{(tlsFromStart ? "" : $" {TryTls}")}"
            ),
            SmtpProtocolException or IOException => new(
                $"{server} broke off or does not speak SMTP.{(tlsFromStart ? "" : $" {TryTls}")}"
            ),
            _ => new($"Sending through {server} failed: {exception.Message}"),
        };
    }

    private static string Said(SmtpCommandException refusal) => $"{(int)refusal.StatusCode} {refusal.Message}";

    private static bool IsFinal(SmtpCommandException refusal) => (int)refusal.StatusCode >= 500;
}
