using Studio.Auth.Messaging.Outbox;
using Studio.Web.Admin.Controls;

namespace Studio.Web.Admin.Webhooks;

internal static class DeliveryWording
{
    public static Tone StatusTone(this OutboxEntry delivery) =>
        delivery switch
        {
            { Status: OutboxStatus.Sent } => Tone.Success,
            { Status: OutboxStatus.Failed } => Tone.Danger,
            { LastError: not null } => Tone.Warning,
            _ => Tone.Neutral,
        };

    public static string? ErrorNote(this OutboxEntry delivery) =>
        delivery.LastError is null ? null : $" · {delivery.LastError}";
}
