namespace Studio.Auth.Platform.Audit;

public static partial class AuditActions
{
    public static readonly AuditAction SessionsCapped = new("session.capped", "Idle sessions ended at the limit");
    public static readonly AuditAction RowsCapped = new("storage.capped", "Oldest entries deleted at a limit");
    public static readonly AuditAction MessagesDropped = new(
        "storage.messages_dropped",
        "Unsent messages deleted at the limit"
    );
}
