using System.Diagnostics;
using System.Runtime.CompilerServices;
using OpenTelemetry;
using OpenTelemetry.Logs;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Studio.Auth.Platform.Audit;

namespace Studio.Web.Hosting;

/// <summary>
/// Sends traces and metrics over OTLP. Paths, queries and headers carry tokens, so only the attributes listed here
/// leave the process, whatever a library adds in a later version.
/// </summary>
internal static class TelemetryExport
{
    private static readonly string[] RequestTags =
    [
        "http.request.method",
        "http.route",
        "http.response.status_code",
        "url.scheme",
        "network.protocol.version",
        "error.type",
    ];

    // On a call that we make. On one that we receive, they repeat the Host header.
    private static readonly string[] PeerTags = ["server.address", "server.port"];

    private static readonly string[] StateTags =
    [
        AuditMetrics.ActionTag,
        "gc.heap.generation",
        "cpu.mode",
        "http.connection.state",
        "db.client.connection.state",
    ];

    private static readonly string[] Meters =
    [
        AuditMetrics.MeterName,
        "Microsoft.AspNetCore.Hosting",
        "Microsoft.AspNetCore.Server.Kestrel",
        "System.Net.Http",
        "System.Runtime",
        "Npgsql",
    ];

    [MethodImpl(MethodImplOptions.NoInlining)]
    public static void AddTo(WebApplicationBuilder builder, bool traces, bool metrics)
    {
        // This is the one way in that reads each signal's own variables. It would export logs too.
        var telemetry = builder.Services.AddOpenTelemetry().UseOtlpExporter();
        builder.Logging.AddFilter<OpenTelemetryLoggerProvider>(_ => false);

        // The variables come last, so that they win.
        telemetry.ConfigureResource(resource =>
            resource
                .AddService(
                    "auth-studio",
                    serviceVersion: typeof(TelemetryExport).Assembly.GetName().Version?.ToString(3)
                )
                .AddEnvironmentVariableDetector()
        );

        if (traces)
        {
            telemetry.WithTracing(tracing =>
                tracing
                    .AddAspNetCoreInstrumentation(requests =>
                        requests.Filter = http => http.Request.Path.Value is not ("/healthz" or "/readyz")
                    )
                    .AddSource("System.Net.Http")
                    .AddInstrumentation(StartSpanFilter)
            );
        }
        if (metrics)
        {
            telemetry.WithMetrics(meters =>
                meters
                    .AddMeter(Meters)
                    .AddView(instrument =>
                        new()
                        {
                            TagKeys =
                            [
                                .. RequestTags,
                                .. StateTags,
                                .. instrument.Meter.Name == "System.Net.Http" ? PeerTags : [],
                            ],
                        }
                    )
            );
        }
    }

    // Instrumentation starts before the SDK's own listener, so this one sees each span first. A subclass of the SDK's
    // processor would make every scan of this assembly's types load the SDK.
    private static ActivityListener StartSpanFilter()
    {
        var filter = new ActivityListener { ShouldListenTo = _ => true, ActivityStopped = KeepListedTags };
        ActivitySource.AddActivityListener(filter);
        return filter;
    }

    private static void KeepListedTags(Activity span)
    {
        foreach (var (name, _) in span.TagObjects.ToList())
        {
            if (!RequestTags.Contains(name) && !(span.Kind is ActivityKind.Client && PeerTags.Contains(name)))
                span.SetTag(name, null);
        }

        // The description is an exception's message.
        span.SetStatus(span.Status);
    }
}
