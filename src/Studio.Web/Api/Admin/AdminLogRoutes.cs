using System.Text.Json;
using System.Text.Json.Serialization;
using Studio.Auth.Administration.Logs;
using Studio.Auth.Platform.Audit;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminLogRoutes(RequestLog requests, AuditLog audit, LogExport export) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin");

        api.Get("/logs", Access.Admin, "List API requests, newest first")
            .Handle(
                (ApiCall call, RequestsQuery query) =>
                    requests.ListAsync(call.Caller, query.ToQuery()).ToPage(RequestReply.Of)
            );
        api.Get("/logs/export", Access.Admin, "Download all matching API requests as CSV")
            .Handle(
                (ApiCall call, RequestsQuery query) =>
                    export.RequestsAsync(call.Caller, query.ToQuery()).Map(FileDownload.Of)
            );
        api.Get("/audit", Access.Admin, "List audit events, newest first")
            .Handle(
                (ApiCall call, EventsQuery query) =>
                    audit.ListAsync(call.Caller, query.ToQuery()).ToPage(AuditEventReply.Of)
            );
        api.Get("/audit/export", Access.Admin, "Download all matching audit events as CSV")
            .Handle(
                (ApiCall call, EventsQuery query) =>
                    export.EventsAsync(call.Caller, query.ToQuery()).Map(FileDownload.Of)
            );
    }

    private sealed record RequestsQuery(
        string? Method = null,
        int? Status = null,
        string? Search = null,
        bool? Failed = null,
        bool? Impersonated = null,
        [property: JsonPropertyName("minDuration")] int? MinDuration = null,
        [property: JsonPropertyName("includeAdmin")] bool? IncludeAdmin = null
    ) : PageQuery
    {
        public RequestLogQuery ToQuery() =>
            new(ToPage(), Method, Status, Search, MinDuration, IncludeAdmin ?? false)
            {
                Failed = Failed,
                Impersonated = Impersonated,
            };
    }

    private sealed record EventsQuery(
        string? Action = null,
        ActorType? ActorType = null,
        string? ActorId = null,
        string? TargetId = null,
        string? Search = null,
        bool? Impersonated = null,
        long? From = null,
        long? Until = null
    ) : PageQuery
    {
        public AuditQuery ToQuery() =>
            new()
            {
                Page = ToPage(),
                Action = Action,
                ActorType = ActorType,
                ActorId = ActorId,
                TargetId = TargetId,
                Search = Search,
                Impersonated = Impersonated,
                From = TimeOf(From),
                Until = TimeOf(Until),
            };

        private static DateTime? TimeOf(long? unixSeconds) =>
            unixSeconds is { } seconds
                ? DateTime.UnixEpoch.AddSeconds(Math.Clamp(seconds, 0, DateTimeOffset.MaxValue.ToUnixTimeSeconds()))
                : null;
    }

    private sealed class RequestReply(RequestLogEntry entry)
    {
        public long Id => entry.Id;
        public DateTime Ts => entry.At;
        public long CreatedAt => entry.At.ToUnixSeconds();
        public string Method => entry.Method;
        public string Path => entry.Path;
        public int Status => entry.Status;
        public int DurationMs => entry.DurationMs;
        public string? Ip => entry.Ip;
        public string? AuthId => entry.ActorId;
        public string? AuthType => entry.ActorId is null ? null : entry.ActorType.Slug();
        public string? AuthEmail => entry.ActorEmail;
        public string? AuthImpersonatedBy => entry.ImpersonatedBy;

        public static RequestReply Of(RequestLogEntry entry) => new(entry);
    }

    private sealed class AuditEventReply(AuditEvent entry)
    {
        public long Id => entry.Id;
        public DateTime At => entry.At;
        public string Action => entry.Action;

        public string Label => AuditActions.LabelOf(entry.Action);
        public ActorType ActorType => entry.ActorType;
        public string? ActorId => entry.ActorId;
        public string? ActorEmail => entry.ActorEmail;
        public string? ImpersonatedBy => entry.ImpersonatedBy;
        public string? Collection => entry.Collection;
        public string? TargetId => entry.TargetId;
        public string? TargetEmail => entry.TargetEmail;
        public string? Ip => entry.Ip;
        public string? UserAgent => entry.UserAgent;
        public JsonElement Details => JsonElement.Parse(entry.Details ?? "{}");
        public JsonElement Changes => JsonElement.Parse(entry.Changes ?? "{}");

        public static AuditEventReply Of(AuditEvent entry) => new(entry);
    }
}
