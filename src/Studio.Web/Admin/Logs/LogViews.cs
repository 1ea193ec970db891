using System.Globalization;
using Studio.Auth.Administration.Logs;
using Studio.Web.Admin.Access;

namespace Studio.Web.Admin.Logs;

/// <summary>
/// The logs' addresses. A page and its download read the same parameters, so the file holds what the page lists.
/// </summary>
internal static class LogViews
{
    public const string AuditPath = "studio/audit";
    public const string RequestsPath = "studio/requests";

    public static string AuditOf(string key, string id) => $"{AuditPath}?{key}={Uri.EscapeDataString(id)}";

    public static AuditQuery ToAuditQuery(this ListUrl view) =>
        new()
        {
            Page = view.Page,
            Search = view["q"],
            Action = view["action"],
            ActorType = view.Choice<ActorType>("by"),
            Impersonated = view["by"] is "impersonation" ? true : null,
            ActorId = view["actor"],
            TargetId = view["target"] ?? view["application"],
            From = DayOf(view["from"]),
            Until = DayOf(view["to"])?.AddDays(1),
        };

    public static RequestLogQuery ToRequestQuery(this ListUrl view) =>
        new(view.Page, view["method"], Status: null, view["q"], MinDurationMs: null, IncludeAdmin: view["by"] is "all")
        {
            Failed = view.YesOrNo("failed"),
            Impersonated = view["by"] is "impersonation" ? true : null,
        };

    public static void MapLogDownloads(this WebApplication app)
    {
        var downloads = app.Services.GetRequiredService<StudioDownloads>();
        var export = app.Services.GetRequiredService<LogExport>();
        downloads.Map(
            app,
            AuditPath,
            (admin, view) => export.EventsAsync(admin, view.ToAuditQuery()),
            keyIsOptional: true
        );
        downloads.Map(
            app,
            RequestsPath,
            (admin, view) => export.RequestsAsync(admin, view.ToRequestQuery()),
            keyIsOptional: true
        );
    }

    private static DateTime? DayOf(string? text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
        && day < DateOnly.MaxValue
            ? day.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc)
            : null;
}
