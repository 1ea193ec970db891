namespace Studio.Web.Hosting;

/// <summary>
/// What the standard OTEL_* variables ask for. It names no type of the SDK, which therefore is not even loaded until
/// they do.
/// </summary>
internal static class Telemetry
{
    public static void AddTelemetry(this WebApplicationBuilder builder, IReadOnlyDictionary<string, string> variables)
    {
        if (
            string.Equals(
                variables.GetValueOrDefault("OTEL_SDK_DISABLED")?.Trim(),
                "true",
                StringComparison.OrdinalIgnoreCase
            )
        )
        {
            return;
        }
        var traces = IsWanted("TRACES", variables);
        var metrics = IsWanted("METRICS", variables);
        if (!traces && !metrics)
            return;

        builder.Configuration.AddInMemoryCollection(
            variables
                .Where(variable => variable.Key.StartsWith("OTEL_", StringComparison.Ordinal))
                .Select(variable => KeyValuePair.Create<string, string?>(variable.Key, variable.Value))
        );
        TelemetryExport.AddTo(builder, traces, metrics);
    }

    private static bool IsWanted(string signal, IReadOnlyDictionary<string, string> variables)
    {
        var endpoint = new[] { $"OTEL_EXPORTER_OTLP_{signal}_ENDPOINT", "OTEL_EXPORTER_OTLP_ENDPOINT" }.FirstOrDefault(
            variables.ContainsKey
        );
        var wanted = variables.GetValueOrDefault($"OTEL_{signal}_EXPORTER") is { } exporters
            ? exporters.Split(',', StringSplitOptions.TrimEntries).Contains("otlp", StringComparer.OrdinalIgnoreCase)
            : endpoint is not null;

        // The SDK would drop everything without a word.
        if (
            wanted
            && endpoint is not null
            && !(Uri.TryCreate(variables[endpoint], UriKind.Absolute, out var url) && url.Scheme is "http" or "https")
        )
        {
            throw new StartupException($"{endpoint} must be an http or https URL such as http://localhost:4317.");
        }
        return wanted;
    }
}
