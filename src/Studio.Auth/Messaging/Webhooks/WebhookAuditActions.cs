using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Messaging.Webhooks;

public static class WebhookAuditActions
{
    public static readonly AuditAction WebhookCreated = new("webhook.created", "Webhook endpoint added");

    public static readonly AuditAction WebhookUpdated = new("webhook.updated", "Webhook endpoint changed");

    public static readonly AuditAction WebhookSecretReplaced = new(
        "webhook.secret_replaced",
        "Webhook secret replaced"
    );

    public static readonly AuditAction WebhookDeleted = new("webhook.deleted", "Webhook endpoint removed");

    public static readonly AuditAction WebhookTested = new("webhook.tested", "Test event sent");

    public static readonly AuditAction WebhookReplayed = new("webhook.replayed", "Webhook delivery replayed");
}
