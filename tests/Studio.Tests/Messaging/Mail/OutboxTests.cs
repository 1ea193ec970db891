using Microsoft.EntityFrameworkCore;

namespace Studio.Tests.Messaging.Mail;

public sealed class OutboxTests : ServerTest
{
    [Fact]
    public async Task A_deferred_mail_is_kept_encrypted_retried_after_a_restart_and_then_erased()
    {
        var smtp = await Server.UseMailServerAsync();
        smtp.RefuseWith = 451;
        await Server.RegisterAsync();
        Assert.Empty(await Server.MailsAsync());
        var queued = await Server.InDatabaseAsync(db => db.Outbox.SingleAsync());
        Assert.DoesNotContain("token=", Assert.IsType<string>(queued.ProtectedBody), StringComparison.Ordinal);

        await Server.RestartAsync();
        smtp.RefuseWith = null;
        Server.Clock.Advance(TimeSpan.FromSeconds(4));
        Assert.Empty(await Server.MailsAsync());
        Server.Clock.Advance(TimeSpan.FromSeconds(1));

        await Anonymous
            .PostAsync("/api/v1/auth/verify-email", new { token = Assert.Single(await Server.MailsAsync()).Token })
            .Expect(200);
        Assert.Null((await Server.InDatabaseAsync(db => db.Outbox.SingleAsync())).ProtectedBody);
    }

    [Fact]
    public async Task A_refused_mail_fails_with_the_servers_words_until_an_admin_retries_it()
    {
        var (smtp, admin) = (await Server.UseMailServerAsync(), await Server.AdminAsync());
        smtp.RefuseWith = 550;
        await Server.RegisterAsync();
        await Server.DeliverMailAsync();
        smtp.RefuseWith = null;
        Server.Clock.Advance(TimeSpan.FromHours(1));
        Assert.Empty(await Server.MailsAsync());

        var failed = await admin.GetAsync("/api/admin/mail?status=failed");
        Assert.Contains(
            "refused the recipient: 550 refused for the test",
            failed["data.0.error"],
            StringComparison.Ordinal
        );
        await admin.GetAsync($"/api/admin/mail/{failed["data.0.id"]}").Expect(404);
        await admin.PostAsync($"/api/admin/mail/{failed["data.0.id"]}/retry").Expect(200);

        Assert.Single(await Server.MailsAsync());
        await admin.PostAsync($"/api/admin/mail/{failed["data.0.id"]}/retry").Expect(409, "message_not_failed");
    }

    [Fact]
    public async Task A_request_that_fails_sends_nothing_and_sign_ups_cannot_flood_an_address()
    {
        await Server.UseMailServerAsync();
        for (var round = 0; round < 11; round++)
        {
            var user = await Server.RegisterAsync();
            await Anonymous
                .PostAsync("/api/v1/auth/register", new { email = UserEmail, password = Password })
                .Expect(409);
            await user.Api.DeleteAsync("/api/v1/auth/me").Expect(200);
        }

        Assert.Equal(10, (await Server.MailsAsync()).Count);
    }

    [Fact]
    public async Task With_no_mail_server_on_loopback_mail_lands_in_an_inbox_that_viewers_cannot_read()
    {
        var (admin, (_, viewer)) = (
            await Server.AdminAsync(),
            await Server.AddAdminAsync("viewer@example.com", "viewer")
        );
        await Server.RegisterAsync();

        var path =
            $"/api/admin/mail/{(await viewer.GetAsync("/api/admin/mail?status=inbox").Expect(200))["data.0.id"]}";

        await viewer.GetAsync(path).Expect(403);
        Assert.Contains(
            $"{Server.Url}/account/verify?token=",
            (await admin.GetAsync(path).Expect(200))["data.text"],
            StringComparison.Ordinal
        );
    }

    [Fact]
    public async Task With_no_mail_server_elsewhere_flows_that_need_mail_say_so_for_every_address()
    {
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", "https://auth.example.com"));
        await Server.RegisterAsync();

        foreach (var email in new[] { UserEmail, "nobody@example.com" })
        {
            await Anonymous.PostAsync("/api/v1/auth/forgot-password", new { email }).Expect(403, "mail_unavailable");
            await Anonymous
                .PostAsync("/api/auth/users/request-password-reset", new { email })
                .Expect(422, "mail_unavailable");
        }
        Assert.False(await Server.InDatabaseAsync(db => db.Outbox.AnyAsync()));
    }
}
