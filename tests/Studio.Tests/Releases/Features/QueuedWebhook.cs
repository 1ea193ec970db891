using System.Security.Cryptography;
using System.Text;
using Studio.Auth.Messaging.Outbox;
using Studio.Data.Entities;

namespace Studio.Tests.Releases.Features;

internal sealed class QueuedWebhook : IRecordedFeature
{
    private const string Email = "deleted@example.com";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        var admin = await stage.Server.AdminAsync();
        var endpoint = new { url = stage.WebhookReceiver.Url, events = new[] { "account.deleted" } };
        notes["secret"] = (await admin.PostAsync("/api/admin/webhooks", endpoint).Expect(200))["data.secret"];

        stage.WebhookReceiver.Answer = (503, "");
        await admin.DeleteAsync((await stage.Server.RegisterAsync(Email)).AdminPath).Expect(200);
        notes["id"] = (await DeliverAsync(stage)).Headers["webhook-id"];
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        var request = await DeliverAsync(stage);

        Assert.Equal(Email, request["data.user.email"]);
        var key = Convert.FromBase64String(notes["secret"]["whsec_".Length..]);
        var signed = Encoding.UTF8.GetBytes($"{notes["id"]}.{request.Headers["webhook-timestamp"]}.{request.Body}");
        Assert.Equal(
            $"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}",
            request.Headers["webhook-signature"]
        );
    }

    private static async Task<ReceivedRequest> DeliverAsync(Stage stage)
    {
        await stage.Server.Service<OutboxDelivery>().DeliverDueAsync(OutboxChannel.Webhook);
        return Assert.Single(stage.WebhookReceiver.Received);
    }
}
