using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text;
using Microsoft.AspNetCore.Builder;
using Microsoft.AspNetCore.Hosting;
using Microsoft.AspNetCore.Http;
using OpenTelemetry;
using OpenTelemetry.Trace;
using Studio.Auth.Platform.Runtime;

namespace Studio.Tests.Operations.Installation;

// An exporter hears the whole process, so these run alone. The test's own requests are exported too, and stand in for
// outgoing calls.
[CollectionDefinition(DisableParallelization = true)]
[Collection(typeof(TelemetryTests))]
public sealed class TelemetryTests : IAsyncLifetime
{
    private readonly ConcurrentQueue<(string Path, string Body)> received = new();
    private WebApplication collector = null!;

    public async ValueTask InitializeAsync()
    {
        var builder = WebApplication.CreateEmptyBuilder(new());
        builder.WebHost.UseKestrelCore().UseUrls("http://127.0.0.1:0");
        collector = builder.Build();
        collector.Run(
            async (HttpContext http) =>
            {
                // Protocol Buffers hold text as it is, so a search of the bytes finds whatever was sent.
                using var body = new StreamReader(http.Request.Body, Encoding.Latin1);
                received.Enqueue(($"{http.Request.Path}", await body.ReadToEndAsync()));
            }
        );
        await collector.StartAsync();
    }

    public ValueTask DisposeAsync() => collector.DisposeAsync();

    [Fact]
    public async Task Traces_and_metrics_name_routes_and_no_secret_reaches_them_or_the_log()
    {
        await using var server = await StartAsync(
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.Single()),
            ("OTEL_SERVICE_NAME", "named-by-the-operator")
        );
        var user = await server.RegisterAsync();
        await server.TryLoginAsync(password: "secret-wrong-password").Expect(401);
        await server.SetAsync(("smtp.pass", "secret-setting"));
        await user
            .Api.With("User-Agent", "secret-agent")
            .With("Cookie", "a=secret-cookie")
            .GetAsync("/api/v1/auth/me?secret-name=secret-value")
            .Expect(200);
        await server.Anonymous.PostAsync("/v1/auth/2fa/challenge/secret-in-path/verify", new { code = "secret-code" });
        await server.Anonymous.GetAsync("/account/reset?token=secret-link");
        await server.Anonymous.GetAsync("/secret-unknown-path").Expect(404);
        await server.StopAsync();

        var (traces, metrics) = (SentTo("/v1/traces"), SentTo("/v1/metrics"));
        Assert.All(
            ["named-by-the-operator", "POST /api/v1/auth/login", "/challenge/{id}/verify", "http.response.status_code"],
            expected => Assert.Contains(expected, traces, StringComparison.Ordinal)
        );
        Assert.All(
            [
                "http.server.request.duration",
                "/api/v1/auth/me",
                "auth_studio.audit.events",
                "account.registered",
                "sign_in.failed",
                "dotnet.gc",
            ],
            expected => Assert.Contains(expected, metrics, StringComparison.Ordinal)
        );
        Assert.Empty(SentTo("/v1/logs"));

        var everything = string.Join('\n', [traces, metrics, .. server.Log]);
        Assert.All(["secret-", Password, UserEmail, user.AccessToken, user.RefreshToken], secret =>
            Assert.DoesNotContain(secret, everything, StringComparison.Ordinal)
        );
    }

    [Fact]
    public async Task A_span_is_filtered_before_the_SDK_gets_it()
    {
        await using var server = await StartAsync(("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.Single()));
        using var witness = new Witness();
        server.Service<TracerProvider>().AddProcessor(witness);

        await server.Anonymous.GetAsync("/api/v1/auth/me?a=b").Expect(401);

        Assert.Contains("http.request.method", witness.Tags);
        Assert.Empty(witness.Tags.Intersect(["url.full", "url.path", "url.query"]));
    }

    [Fact]
    public async Task Each_signal_has_its_own_variables_and_none_is_on_unasked()
    {
        await using var server = await StartAsync(("OTEL_SERVICE_NAME", "not-enough"));
        Assert.Throws<InvalidOperationException>(server.Service<TracerProvider>);
        await server.RestartAsync(
            ("OTEL_EXPORTER_OTLP_ENDPOINT", collector.Urls.Single()),
            ("OTEL_SDK_DISABLED", "true")
        );
        Assert.Throws<InvalidOperationException>(server.Service<TracerProvider>);

        await server.RestartAsync(
            ("OTEL_SDK_DISABLED", ""),
            ("OTEL_TRACES_EXPORTER", "none"),
            ("OTEL_EXPORTER_OTLP_METRICS_ENDPOINT", $"{collector.Urls.Single()}/own")
        );
        await server.Anonymous.MeAsync().Expect(401);
        await server.StopAsync();
        Assert.Equal(["/own"], received.Select(request => request.Path).Distinct());

        await Assert.ThrowsAsync<StartupException>(() =>
            server.RestartAsync(("OTEL_EXPORTER_OTLP_METRICS_ENDPOINT", "not an address"))
        );
        await Assert.ThrowsAsync<StartupException>(() =>
            server.RestartAsync(("OTEL_SDK_DISABLED", "true"), ("STUDIO_LOG_FORMAT", "xml"))
        );
    }

    private static Task<TestServer> StartAsync(params (string, string)[] variables) =>
        TestServer.StartAsync([("OTEL_EXPORTER_OTLP_PROTOCOL", "http/protobuf"), .. variables]);

    private string SentTo(string path) =>
        string.Concat(received.Where(request => request.Path == path).Select(request => request.Body));

    private sealed class Witness : BaseProcessor<Activity>
    {
        public ConcurrentQueue<string> Tags { get; } = new();

        public override void OnEnd(Activity data) => data.TagObjects.ToList().ForEach(tag => Tags.Enqueue(tag.Key));
    }
}
