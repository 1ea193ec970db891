using System.Diagnostics.Metrics;

namespace Studio.Auth.Platform.Audit;

/// <summary>
/// Counts audit events by their action alone, which is enough to chart and alert on sign-ins, failures and lockouts.
/// </summary>
public static class AuditMetrics
{
    public const string MeterName = "AuthStudio";
    public const string ActionTag = "auth_studio.action";

    private static readonly Counter<long> Events = new Meter(MeterName).CreateCounter<long>(
        "auth_studio.audit.events",
        "{event}",
        "Audit events, by action."
    );

    internal static bool IsCollected => Events.Enabled;

    internal static void Count(AuditAction action) =>
        Events.Add(1, KeyValuePair.Create<string, object?>(ActionTag, action.Code));
}
