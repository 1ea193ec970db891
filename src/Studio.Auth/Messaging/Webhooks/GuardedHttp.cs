using System.Net;
using System.Net.Sockets;

namespace Studio.Auth.Messaging.Webhooks;

/// <summary>For calling a URL that someone else chose. It follows no redirect, and keeps off private networks.</summary>
[Service]
public sealed class GuardedHttp : IDisposable
{
    // Two clients, so that a connection made while private targets were allowed is not reused after.
    private readonly HttpClient anywhere = NewClient(connect: null);
    private readonly HttpClient publicOnly = NewClient(ConnectToPublicAddressAsync);

    public void Dispose()
    {
        anywhere.Dispose();
        publicOnly.Dispose();
    }

    internal HttpClient Client(bool allowsPrivateTargets) => allowsPrivateTargets ? anywhere : publicOnly;

    // No proxy: it would look the name up again, and might get another address than the one that was checked.
    private static HttpClient NewClient(
        Func<SocketsHttpConnectionContext, CancellationToken, ValueTask<Stream>>? connect
    ) =>
        new(
            new SocketsHttpHandler
            {
                AllowAutoRedirect = false,
                UseCookies = false,
                UseProxy = false,
                ConnectCallback = connect,
                PooledConnectionLifetime = TimeSpan.FromMinutes(5),
            }
        )
        {
            Timeout = TimeSpan.FromSeconds(15),
            DefaultRequestHeaders = { UserAgent = { new("auth-studio", null) } },
        };

    /// <summary>
    /// Connects to the very addresses that it checked, so a name cannot pass the check and then resolve elsewhere.
    /// </summary>
    private static async ValueTask<Stream> ConnectToPublicAddressAsync(
        SocketsHttpConnectionContext context,
        CancellationToken cancellation
    )
    {
        var addresses = await Dns.GetHostAddressesAsync(context.DnsEndPoint.Host, cancellation);
        if (!addresses.All(PublicNetwork.Contains))
            throw new PrivateTargetException();

        var socket = new Socket(SocketType.Stream, ProtocolType.Tcp) { NoDelay = true };
        try
        {
            await socket.ConnectAsync(addresses, context.DnsEndPoint.Port, cancellation);
            return new NetworkStream(socket, ownsSocket: true);
        }
        catch
        {
            socket.Dispose();
            throw;
        }
    }

    /// <summary>The inner exception of a request that was refused.</summary>
    internal sealed class PrivateTargetException : Exception;
}
