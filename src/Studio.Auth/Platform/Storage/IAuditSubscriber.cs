namespace Studio.Auth.Platform.Storage;

/// <summary>Hears of a write's audit events before it commits, and may add rows to it.</summary>
public interface IAuditSubscriber
{
    internal Task OnEventsAsync(Transaction transaction, IEnumerable<AuditEvent> events);
}
