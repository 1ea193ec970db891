using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Operations.Retention;

public static class RetentionAuditActions
{
    public static readonly AuditAction MessagesDropped = new(
        "storage.messages_dropped",
        "Unsent messages deleted at the limit"
    );
}
