using System.Text.Json.Serialization;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Messaging.Webhooks;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminWebhookRoutes(WebhookEndpoints endpoints, WebhookDeliveries deliveries) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin/webhooks");

        api.Get("", Access.Admin, "List the webhook endpoints")
            .Handle(call => endpoints.ListAsync(call.Caller).ToData(all => all.ConvertAll(WebhookReply.Of)));

        api.Post("", Access.Admin, "Add an endpoint; its secret is shown this once")
            .Handle(
                (ApiCall call, NewWebhookRequest body) =>
                    endpoints.CreateAsync(call.Caller, body.Url, body.Events ?? []).ToData(WebhookReply.Of)
            );

        api.Patch("/{id}", Access.Admin, "Change an endpoint, or turn it off")
            .Handle(
                (ApiCall call, WebhookChange body) =>
                    endpoints.UpdateAsync(call.Caller, call.PathGuid("id"), body).ToData(WebhookReply.Of)
            );

        api.Delete("/{id}", Access.Admin, "Remove an endpoint")
            .Handle(call => endpoints.DeleteAsync(call.Caller, call.PathGuid("id")).ToEmptyData());

        api.Post("/{id}/secret", Access.Admin, "Replace the secret")
            .Handle(call => endpoints.ReplaceSecretAsync(call.Caller, call.PathGuid("id")).ToData(WebhookReply.Of));

        api.Post("/{id}/test", Access.Admin, "Send a test event now; a failure names its cause")
            .Handle(call => deliveries.TestAsync(call.Caller, call.PathGuid("id")).ToData(OkReply.Of));

        api.Get("/{id}/deliveries", Access.Admin, "List an endpoint's deliveries, newest first")
            .Handle(
                (ApiCall call, DeliveryQuery query) =>
                    deliveries
                        .ListAsync(call.Caller, call.PathGuid("id"), query.ToPage(), query.Status)
                        .ToPage(DeliveryReply.Of)
            );

        api.Post("/{id}/deliveries/{delivery}/replay", Access.Admin, "Send an event again")
            .Handle(call =>
                deliveries.ReplayAsync(call.Caller, call.PathGuid("id"), call.PathNumber("delivery")).ToData(OkReply.Of)
            );
    }

    private sealed record NewWebhookRequest(string Url, IReadOnlyList<string>? Events = null);

    private sealed record DeliveryQuery(OutboxStatus? Status = null) : PageQuery;

    private sealed record WebhookReply(
        Guid Id,
        string Url,
        IReadOnlyList<string> Events,
        bool Enabled,
        long Created,
        [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Secret = null
    )
    {
        public static WebhookReply Of(WebhookView view) =>
            new(view.Id, view.Url, view.Events, view.Enabled, view.CreatedAt.ToUnixSeconds(), view.Secret);
    }

    private sealed record DeliveryReply(
        long Id,
        string Type,
        OutboxStatus Status,
        int Attempts,
        string? Error,
        long Created,
        long? NextAttempt
    )
    {
        public static DeliveryReply Of(OutboxEntry entry) =>
            new(
                entry.Id,
                entry.Topic,
                entry.Status,
                entry.Attempts,
                entry.LastError,
                entry.CreatedAt.ToUnixSeconds(),
                entry.NextAttemptAt?.ToUnixSeconds()
            );
    }
}
