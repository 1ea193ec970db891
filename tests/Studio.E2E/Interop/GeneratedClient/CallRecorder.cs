using System.Collections.Concurrent;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using Microsoft.AspNetCore.Http.Extensions;

namespace Studio.E2E.Interop.GeneratedClient;

internal sealed record RecordedCall(string Method, Uri Url, string Body, Reply Reply);

/// <summary>Runs a page's examples through a proxy to a new server, and keeps each request with its reply.</summary>
internal static class CallRecorder
{
    public static async Task<List<RecordedCall>> RecordAsync(string page)
    {
        var calls = new ConcurrentQueue<RecordedCall>();
        await using var server = await TestServer.StartAsync();
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        await using var proxy = builder.Build();
        proxy.Run(async http =>
        {
            var call = await ForwardAsync(http.Request, server.Anonymous);
            calls.Enqueue(call);
            http.Response.StatusCode = call.Reply.Status;
            if (call.Reply.Body.Length > 0)
                await http.Response.WriteAsync(call.Reply.Body);
        });
        await proxy.StartAsync();

        await ManualExamples.RunCallsAsync(page, proxy.Urls.Single(), server.DataDirectory);
        return [.. calls];
    }

    private static async Task<RecordedCall> ForwardAsync(HttpRequest request, ApiClient server)
    {
        using var reader = new StreamReader(request.Body);
        var body = await reader.ReadToEndAsync();
        using var content = request.ContentType is { } type ? new StringContent(body, null, type) : null;
        var client = request.Headers.Aggregate(server, (sender, header) => sender.With(header.Key, $"{header.Value}"));
        var reply = await client.SendAsync(request.Method, request.GetEncodedPathAndQuery(), content);
        return new(request.Method, new(request.GetEncodedUrl()), body, reply);
    }
}
