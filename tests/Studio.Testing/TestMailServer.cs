using System.Buffers;
using System.Collections.Concurrent;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using MimeKit;
using SmtpServer;
using SmtpServer.Authentication;
using SmtpServer.ComponentModel;
using SmtpServer.Mail;
using SmtpServer.Net;
using SmtpServer.Protocol;
using SmtpServer.Storage;

namespace Studio.Testing;

public enum MailEncryption
{
    None,
    StartTls,
    Tls,
}

/// <summary>A real SMTP server on a loopback port.</summary>
public sealed class TestMailServer : IAsyncDisposable, IMessageStore, IUserAuthenticator, IMailboxFilter
{
    public const string User = "mailer";
    public const string Password = "smtp password";

    private static readonly Lazy<X509Certificate2> Certificate = new(CreateCertificate);

    private readonly CancellationTokenSource stopping = new();
    private readonly ConcurrentQueue<ReceivedMail> received = new();
    private Task running = Task.CompletedTask;

    private TestMailServer() { }

    public static string CertificatePem => Certificate.Value.ExportCertificatePem();

    public int Port { get; private set; }

    /// <summary>While set, every recipient is refused with this SMTP status.</summary>
    public int? RefuseWith { get; set; }

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<ReceivedMail> Received => [.. received];

    public static async Task<TestMailServer> StartAsync(
        MailEncryption encryption = MailEncryption.None,
        bool needsSignIn = false
    )
    {
        var server = new TestMailServer();
        var options = new SmtpServerOptionsBuilder()
            .ServerName("localhost")
            .Endpoint(endpoint =>
            {
                endpoint
                    .Endpoint(new(IPAddress.Loopback, 0))
                    .IsSecure(encryption is MailEncryption.Tls)
                    .AuthenticationRequired(needsSignIn);
                if (encryption is not MailEncryption.None)
                    endpoint.Certificate(Certificate.Value);
            })
            .Build();

        var listening = new TaskCompletionSource<int>(TaskCreationOptions.RunContinuationsAsynchronously);
        var listeners = new EndpointListenerFactory();
        listeners.EndpointStarted += (_, started) => listening.SetResult(((IPEndPoint)started.LocalEndPoint).Port);
        var services = new ServiceProvider();
        services.Add(listeners);
        services.Add((IMessageStore)server);
        services.Add((IUserAuthenticator)server);
        services.Add((IMailboxFilter)server);

        server.running = Task.Run(() => new SmtpServer.SmtpServer(options, services).StartAsync(server.stopping.Token));
        server.Port = await listening.Task.WaitAsync(TimeSpan.FromMinutes(1));
        return server;
    }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await running.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        stopping.Dispose();
    }

    async Task<SmtpResponse> IMessageStore.SaveAsync(
        ISessionContext context,
        IMessageTransaction transaction,
        ReadOnlySequence<byte> buffer,
        CancellationToken cancellationToken
    )
    {
        using var message = await MimeMessage.LoadAsync(new MemoryStream(buffer.ToArray()), cancellationToken);
        received.Enqueue(
            new(
                transaction.To.Single().AsAddress(),
                message.From.ToString(),
                message.Subject ?? "",
                message.TextBody ?? "",
                message.HtmlBody ?? "",
                context.Pipe.IsSecure
            )
        );
        return SmtpResponse.Ok;
    }

    Task<bool> IUserAuthenticator.AuthenticateAsync(
        ISessionContext context,
        string user,
        string password,
        CancellationToken cancellationToken
    ) => Task.FromResult((user, password) == (User, Password));

    Task<bool> IMailboxFilter.CanAcceptFromAsync(
        ISessionContext context,
        IMailbox from,
        int size,
        CancellationToken cancellationToken
    ) => Task.FromResult(true);

    Task<bool> IMailboxFilter.CanDeliverToAsync(
        ISessionContext context,
        IMailbox to,
        IMailbox from,
        CancellationToken cancellationToken
    ) =>
        RefuseWith is { } status
            ? throw new SmtpResponseException(new((SmtpReplyCode)status, "refused for the test"))
            : Task.FromResult(true);

    private static X509Certificate2 CreateCertificate()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        using var created = request.CreateSelfSigned(
            DateTimeOffset.UtcNow.AddDays(-1),
            DateTimeOffset.UtcNow.AddDays(1)
        );
        // Windows serves TLS only from a key that has been through PKCS#12.
        return X509CertificateLoader.LoadPkcs12(created.Export(X509ContentType.Pkcs12), null);
    }
}
