using Studio.Auth.Accounts.Callers;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Administration.Logs;

public sealed record AuditQuery
{
    public PageRequest Page { get; init; } = new();

    /// <summary>A code, or the part before its dot for the whole family.</summary>
    public string? Action { get; init; }

    public string? ActorId { get; init; }
    public string? TargetId { get; init; }

    /// <summary>Part of the actor's or target's address, or of the IP address.</summary>
    public string? Search { get; init; }

    public ActorType? ActorType { get; init; }

    public bool? Impersonated { get; init; }

    public DateTime? From { get; init; }
    public DateTime? Until { get; init; }
}

[Service]
public sealed class AuditLog(Store store)
{
    /// <summary>Newest first.</summary>
    public async Task<Result<Page<AuditEvent>>> ListAsync(Caller admin, AuditQuery query)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        return await store.ReadAsync(db =>
            Filter(db.AuditEvents, query).OrderByDescending(entry => entry.Id).ToPageAsync(query.Page)
        );
    }

    internal static IQueryable<AuditEvent> Filter(IQueryable<AuditEvent> events, AuditQuery query)
    {
        if (query.Action is { Length: > 0 } action)
        {
            var codes = AuditActions
                .All.Select(known => known.Code)
                .Where(code => code == action || code.Split('.')[0] == action)
                .ToList();
            events = events.Where(entry => codes.Contains(entry.Action));
        }
        if (query.ActorId is { Length: > 0 } actorId)
            events = events.Where(entry => entry.ActorId == actorId || entry.ImpersonatedBy == actorId);
        if (query.TargetId is { Length: > 0 } targetId)
            events = events.Where(entry => entry.TargetId == targetId);
        if (query.Search?.Trim().ToLowerInvariant() is { Length: > 0 } text)
        {
            events = events.Where(entry =>
                entry.ActorEmail!.Contains(text) || entry.TargetEmail!.Contains(text) || entry.Ip!.Contains(text)
            );
        }
        if (query.ActorType is { } actorType)
            events = events.Where(entry => entry.ActorType == actorType);
        if (query.Impersonated is { } impersonated)
            events = events.Where(entry => (entry.ImpersonatedBy != null) == impersonated);
        if (query.From is { } from)
            events = events.Where(entry => entry.At >= from);
        if (query.Until is { } until)
            events = events.Where(entry => entry.At < until);
        return events;
    }
}
