using System.Collections.Concurrent;
using System.Net;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;

namespace Studio.Testing;

public sealed record ReceivedRequest(string Path, IReadOnlyDictionary<string, string> Headers, string Body)
{
    /// <summary>The value at a dotted path in the JSON body.</summary>
    public string this[string path] => new Reply(Path, 0, Body, Headers)[path];
}

/// <summary>An HTTP server on loopback that keeps what it is sent and answers as it is told.</summary>
public sealed class RecordingEndpoint : IAsyncDisposable
{
    private readonly ConcurrentQueue<ReceivedRequest> received = new();
    private readonly WebApplication app;

    private RecordingEndpoint()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().ConfigureKestrel(kestrel => kestrel.Listen(IPAddress.Loopback, 0));
        app = builder.Build();
        app.Run(async http =>
        {
            using var body = new StreamReader(http.Request.Body);
            var headers = http.Request.Headers.ToDictionary(
                header => header.Key,
                header => $"{header.Value}",
                StringComparer.OrdinalIgnoreCase
            );
            received.Enqueue(new($"{http.Request.Path}", headers, await body.ReadToEndAsync()));
            await BeforeAnswering();
            (http.Response.StatusCode, http.Response.Headers.Location) = (Answer.Status, "/redirected");
            await http.Response.WriteAsync(Answer.Body);
        });
    }

    public string Url { get; private set; } = "";
    public (int Status, string Body) Answer { get; set; } = (200, "");
    public Func<Task> BeforeAnswering { get; set; } = () => Task.CompletedTask;

    /// <summary>Oldest first.</summary>
    public IReadOnlyList<ReceivedRequest> Received => [.. received];

    public static async Task<RecordingEndpoint> StartAsync()
    {
        var endpoint = new RecordingEndpoint();
        await endpoint.app.StartAsync();
        endpoint.Url = endpoint.app.Urls.Single();
        return endpoint;
    }

    public Task StopAsync() => app.StopAsync();

    public ValueTask DisposeAsync() => app.DisposeAsync();
}
