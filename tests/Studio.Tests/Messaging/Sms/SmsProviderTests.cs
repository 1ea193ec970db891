using System.Security.Cryptography;
using System.Text;
using System.Web;
using Studio.Auth.Messaging.Outbox;
using Studio.Data.Entities;

namespace Studio.Tests.Messaging.Sms;

/// <summary>Against a double on loopback that answers as Twilio's API reference says.</summary>
public sealed class SmsProviderTests : ServerTest
{
    private const string AccountSid = "AC00000000000000000000000000000001";

    private RecordingEndpoint provider = null!;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        provider = await RecordingEndpoint.StartAsync();
        provider.Answer = (
            201,
            """{"sid": "SM00000000000000000000000000000001", "status": "queued", "error_code": null, "num_segments": "1"}"""
        );
        await Server.SetAsync(
            ("sms.provider", "twilio"),
            ("sms.twilio.api_url", provider.Url),
            ("sms.twilio.account_sid", AccountSid),
            ("sms.twilio.auth_token", "the-token"),
            ("sms.twilio.from", "+15005550006")
        );
    }

    public override async ValueTask DisposeAsync()
    {
        GC.SuppressFinalize(this);
        await base.DisposeAsync();
        await provider.DisposeAsync();
    }

    [Fact]
    public async Task A_code_goes_to_Twilio_through_the_outbox_and_is_retried_when_Twilio_is_busy()
    {
        var (alice, accepted) = (await Server.SignUpAsync(), provider.Answer);
        provider.Answer = (429, """{"code": 20429, "message": "Too Many Requests", "status": 429}""");
        var setup = await alice
            .Api.PostAsync("/v1/auth/2fa/sms/setup", new { phone_number = "+1 555 123 4567" })
            .Expect(200);
        await DeliverAsync();

        provider.Answer = accepted;
        Server.Clock.Advance(TimeSpan.FromSeconds(5));
        await DeliverAsync();

        var (path, headers, body) = provider.Received[^1];
        var form = HttpUtility.ParseQueryString(body);
        Assert.Equal(
            (2, $"/2010-04-01/Accounts/{AccountSid}/Messages.json", "+15551234567", "+15005550006"),
            (provider.Received.Count, path, form["To"], form["From"])
        );
        Assert.Equal(
            $"Basic {Convert.ToBase64String(Encoding.UTF8.GetBytes($"{AccountSid}:the-token"))}",
            headers["Authorization"]
        );
        await alice
            .Api.PostAsync(
                "/v1/auth/2fa/sms/verify",
                new { verification_id = setup["verification_id"], code = form["Body"]?[..6] }
            )
            .Expect(200);
    }

    [Fact]
    public async Task A_test_send_names_each_of_Twilios_refusals()
    {
        (int Status, string Body, string Cause)[] refusals =
        [
            (
                400,
                """{"code": 21211, "message": "Invalid 'To' Phone Number", "status": 400}""",
                "21211 Invalid 'To' Phone Number"
            ),
            (401, """{"code": 20003, "message": "Authenticate", "status": 401}""", "20003 Authenticate"),
            (
                201,
                """{"sid": "SM1", "status": "failed", "error_code": 30006, "error_message": "Landline"}""",
                "30006 Landline"
            ),
            (502, "<html>Bad gateway</html>", "answered 502"),
            (200, "nonsense", "answered 200"),
        ];
        await SendTestAsync().Expect(200);

        foreach (var (status, body, cause) in refusals)
        {
            provider.Answer = (status, body);
            Assert.Contains(
                cause,
                (await SendTestAsync().Expect(422, "sms_not_sent"))["error"],
                StringComparison.Ordinal
            );
        }
        await provider.StopAsync();
        Assert.Contains("could not be reached", (await SendTestAsync().Expect(422))["error"], StringComparison.Ordinal);
    }

    [Fact]
    public async Task The_webhook_is_signed_over_its_id_time_and_body()
    {
        var key = RandomNumberGenerator.GetBytes(32);
        await Server.SetAsync(
            ("sms.provider", "webhook"),
            ("sms.webhook.url", $"{provider.Url}/sms"),
            ("sms.webhook.secret", $"whsec_{Convert.ToBase64String(key)}")
        );

        await SendTestAsync().Expect(200);

        var (_, headers, body) = Assert.Single(provider.Received);
        Assert.Equal("""{"to":"+4741234567","body":"Test message from Auth Studio."}""", body);
        var signed = Encoding.UTF8.GetBytes(
            $"{headers["webhook-id"]}.{Server.Clock.GetUtcNow().ToUnixTimeSeconds()}.{body}"
        );
        Assert.Equal($"v1,{Convert.ToBase64String(HMACSHA256.HashData(key, signed))}", headers["webhook-signature"]);
    }

    private Task DeliverAsync() => Server.Service<OutboxDelivery>().DeliverDueAsync(OutboxChannel.Sms);

    private async Task<Reply> SendTestAsync() =>
        await (await Server.AdminAsync()).PostAsync("/api/admin/settings/sms/test", new { to = "+4741234567" });
}
