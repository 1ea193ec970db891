using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Messaging.Outbox;

public static class OutboxAuditActions
{
    public static readonly AuditAction MessageRetried = new("admin.message_retried", "Delivery retried");
    public static readonly AuditAction InboxRead = new("admin.inbox_read", "Inbox message opened");
}
