using System.Globalization;
using Microsoft.AspNetCore.Http.Extensions;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Administration.Logs;
using Studio.Web.Admin.Access;
using Studio.Web.Api.Routing;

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
            TargetId = view["target"],
            From = DayOf(view["from"]),
            Until = DayOf(view["to"])?.AddDays(1),
        };

    public static RequestLogQuery ToRequestQuery(this ListUrl view) =>
        new(view.Page, view["method"], Status: null, view["q"], MinDurationMs: null, IncludeAdmin: view["by"] is "all")
        {
            Failed = view.YesOrNo("failed"),
            Impersonated = view["by"] is "impersonation" ? true : null,
        };

    /// <summary>Plain requests, since a file should not travel through a circuit.</summary>
    public static void MapLogDownloads(this WebApplication app)
    {
        var cookie = app.Services.GetRequiredService<AdminCookie>();
        var export = app.Services.GetRequiredService<LogExport>();
        Map(AuditPath, (admin, view) => export.EventsAsync(admin, view.ToAuditQuery()));
        Map(RequestsPath, (admin, view) => export.RequestsAsync(admin, view.ToRequestQuery()));

        void Map(string page, Func<Caller, ListUrl, Task<Result<CsvExport>>> start) =>
            app.MapGet($"{page}/export", async http =>
                {
                    var admin = await cookie.AuthenticateAsync(http);
                    var file = admin.Failed
                        ? admin.Failure
                        : await start(
                            admin.Value,
                            new(UriHelper.BuildAbsolute("http", new("localhost"), query: http.Request.QueryString))
                        );
                    await (
                        file.Failed
                            ? Results.Text(file.Failure.Message, statusCode: StatusCodes.Status401Unauthorized)
                            : CsvDownload.Of(file.Value)
                    ).ExecuteAsync(http);
                })
                .ExcludeFromDescription();
    }

    private static DateTime? DayOf(string? text) =>
        DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var day)
        && day < DateOnly.MaxValue
            ? day.ToDateTime(TimeOnly.MinValue, DateTimeKind.Utc)
            : null;
}
