using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Threading.Channels;

namespace Studio.E2E.Harness;

/// <summary>A loopback proxy that delays every byte each way. It works on TCP, so WebSockets are delayed too.</summary>
internal sealed class SlowProxy : IAsyncDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly CancellationTokenSource stopping = new();
    private readonly int serverPort;
    private readonly TimeSpan delay;
    private readonly Task accepting;

    public SlowProxy(string serverUrl, TimeSpan roundTrip)
    {
        serverPort = new Uri(serverUrl).Port;
        delay = roundTrip / 2;
        listener.Start();
        Url = $"http://{listener.LocalEndpoint}";
        accepting = AcceptAsync();
    }

    public string Url { get; }

    public async ValueTask DisposeAsync()
    {
        await stopping.CancelAsync();
        await accepting.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        listener.Dispose();
        stopping.Dispose();
    }

    private async Task AcceptAsync()
    {
        var token = stopping.Token;
        while (true)
            _ = RelayAsync(await listener.AcceptTcpClientAsync(token), token);
    }

    private async Task RelayAsync(TcpClient accepted, CancellationToken token)
    {
        using var browser = accepted;
        using var server = new TcpClient { NoDelay = true };
        browser.NoDelay = true;
        await server.ConnectAsync(IPAddress.Loopback, serverPort, token);
        await Task.WhenAny(
            CopyLateAsync(browser.GetStream(), server.GetStream(), token),
            CopyLateAsync(server.GetStream(), browser.GetStream(), token)
        );
    }

    // Reading goes on while earlier bytes wait, so the delay does not add up.
    private async Task CopyLateAsync(Stream from, Stream to, CancellationToken token)
    {
        var underWay = Channel.CreateUnbounded<Packet>();
        _ = ReadAsync(from, underWay.Writer, token);
        await foreach (var packet in underWay.Reader.ReadAllAsync(token))
        {
            var left = delay - Stopwatch.GetElapsedTime(packet.ReadAt);
            if (left > TimeSpan.Zero)
                await Task.Delay(left, token);
            await to.WriteAsync(packet.Bytes, token);
        }
    }

    private static async Task ReadAsync(Stream from, ChannelWriter<Packet> underWay, CancellationToken token)
    {
        var buffer = new byte[64 * 1024];
        try
        {
            while (await from.ReadAsync(buffer, token) is > 0 and var count)
                await underWay.WriteAsync(new(buffer[..count], Stopwatch.GetTimestamp()), token);
        }
        finally
        {
            underWay.Complete();
        }
    }

    private sealed record Packet(byte[] Bytes, long ReadAt);
}
