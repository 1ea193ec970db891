using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Messaging.Webhooks;

/// <param name="Id">The same on every attempt and replay, so that a receiver can drop what it has seen.</param>
internal sealed record WebhookMessage(string Id, string Payload)
{
    public static WebhookMessage Of(string type, DateTime at, object data) =>
        new(
            $"msg_{Guid.CreateVersion7(at):N}",
            StoredJson.Write(
                new
                {
                    Type = type,
                    Timestamp = at,
                    Data = data,
                }
            )
        );
}

/// <summary>
/// Webhook events are the audit events about users, queued in the same transaction. No use case has to remember them.
/// </summary>
[Service]
public sealed class WebhookEvents(OutboxQueue outbox) : IAuditSubscriber
{
    public static readonly IReadOnlyList<string> Families =
    [
        "account",
        "email",
        "password",
        "provider",
        "sign_in",
        "session",
        "factor",
        "recovery",
        "organization",
        "member",
        "role",
    ];

    public static IEnumerable<AuditAction> Types =>
        AuditActions.All.Where(action => Families.Contains(FamilyOf(action.Code)));

    async Task IAuditSubscriber.OnEventsAsync(Transaction transaction, IEnumerable<AuditEvent> events)
    {
        // A guess at an address that has no account is nobody's event, and strangers could flood an endpoint with
        // those.
        var wanted = events
            .Where(entry =>
                Families.Contains(FamilyOf(entry.Action))
                && entry.Collection != BuiltInCollections.Admins
                && (entry.TargetId is not null || entry.Action != SessionAuditActions.SignInFailed.Code)
            )
            .ToList();
        if (wanted.Count == 0)
            return;

        var endpoints = await transaction.Db.EnabledWebhooksAsync();
        foreach (var entry in wanted)
        {
            foreach (
                var endpoint in endpoints.Where(endpoint =>
                    endpoint.Events is []
                    || endpoint.Events.Contains(entry.Action)
                    || endpoint.Events.Contains(FamilyOf(entry.Action))
                )
            )
            {
                Queue(
                    transaction,
                    endpoint.Id,
                    entry.Action,
                    entry.Collection is null ? null : entry.TargetId,
                    StoredJson.Write(WebhookMessage.Of(entry.Action, entry.At, DataOf(entry)))
                );
            }
        }
    }

    internal void Queue(Transaction transaction, Guid endpointId, string type, string? accountId, string body) =>
        outbox.Add(transaction, OutboxChannel.Webhook, type, endpointId.ToString(), accountId, body);

    private static string FamilyOf(string type) => type[..type.IndexOf('.')];

    private static object DataOf(AuditEvent entry) =>
        new
        {
            User = entry.Collection is null
                ? null
                : new
                {
                    Id = entry.TargetId,
                    Email = entry.TargetEmail,
                    entry.Collection,
                },
            Actor = new
            {
                Type = entry.ActorType,
                Id = entry.ActorId,
                entry.ImpersonatedBy,
            },
            entry.Ip,
            Details = JsonNode.Parse(entry.Details ?? "{}"),
            Changes = JsonNode.Parse(entry.Changes ?? "{}"),
        };
}
