using System.Text.Json;
using System.Text.Json.Serialization;
using Studio.Auth.Audit;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminLogRoutes(RequestLog requests, AuditLog audit) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin");

        api.Get("/logs", Access.Admin, "List API requests, newest first")
            .Handle((ApiCall call, RequestsQuery query) => requests
                .ListAsync(call.Caller, new(query.ToPage(), query.Method, query.Status, query.Search, query.MinDuration, query.IncludeAdmin ?? false))
                .ToPage(RequestReply.Of));

        api.Get("/audit", Access.Admin, "List audit events, newest first")
            .Handle((ApiCall call, EventsQuery query) => audit
                .ListAsync(call.Caller, new() { Page = query.ToPage(), Action = query.Action, ActorId = query.ActorId, TargetId = query.TargetId, Search = query.Search })
                .ToPage(AuditEventReply.Of));
    }

    private sealed record RequestsQuery(
        string? Method = null,
        int? Status = null,
        string? Search = null,
        [property: JsonPropertyName("minDuration")] int? MinDuration = null,
        [property: JsonPropertyName("includeAdmin")] bool? IncludeAdmin = null) : PageQuery;

    private sealed record EventsQuery(string? Action = null, string? ActorId = null, string? TargetId = null, string? Search = null) : PageQuery;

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
