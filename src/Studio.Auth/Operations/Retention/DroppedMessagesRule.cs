using Studio.Auth.Administration.Overview;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Operations.Retention;

[Service]
public sealed class DroppedMessagesRule(Store store, TimeProvider clock) : IHealthRule
{
    public async Task<HealthFinding?> CheckAsync()
    {
        var since = clock.Now().AddDays(-7);
        var anyDropped = await store.ReadAsync(db =>
            db.AuditEvents.AnyAsync(entry =>
                entry.Action == RetentionAuditActions.MessagesDropped.Code && entry.At > since
            )
        );
        return anyDropped
            ? new(
                "messages_dropped",
                HealthLevel.Broken,
                "Unsent messages were deleted in the last week",
                "A queue grew past its limit. The audit log says which. Fix its receiver, or raise the limit.",
                LogSettings.MaxRows
            )
            : null;
    }
}
