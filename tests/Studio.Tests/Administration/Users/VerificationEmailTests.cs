using Studio.Testing.OAuth;

namespace Studio.Tests.Administration.Users;

public sealed class VerificationEmailTests : ServerTest
{
    [Fact]
    public async Task The_link_verifies_the_user_and_the_audit_log_names_the_admin()
    {
        var user = await Server.RegisterAsync();
        await Server.UseMailServerAsync();
        var (supportId, support) = await Server.AddAdminAsync("support@example.com", "support");
        var (_, viewer) = await Server.AddAdminAsync("viewer@example.com", "viewer");
        var send = $"{user.AdminPath}/send-verification";

        await viewer.PostAsync(send).Expect(403);
        await support.PostAsync(send).Expect(200);

        var link = (await Server.LastMailAsync("Verify")).Link;
        Assert.StartsWith($"{Server.Url}/account/verify?", link, StringComparison.Ordinal);
        await Anonymous.PostAsync("/api/v1/auth/verify-email", new { token = link.Split('=')[1] }).Expect(200);
        Assert.Equal("true", (await support.GetAsync(user.AdminPath))["data.verified"]);
        var audited = Assert.Single(await Server.AuditAsync("email.requested"));
        Assert.Equal((supportId, user.Id), ($"{audited["actor_id"]}", $"{audited["target_id"]}"));
        await support.PostAsync(send).Expect(409, "already_verified");
    }

    [Fact]
    public async Task Admins_get_five_an_hour_whatever_the_user_has_asked_for()
    {
        await Server.UseMailServerAsync();
        var user = await Server.RegisterAsync();
        var admin = await Server.AdminAsync();
        var send = $"{user.AdminPath}/send-verification";
        for (var asked = 0; asked < 5; asked++)
            await Server.ResetTokenAsync();

        var replies = await Scenarios.AtOnceAsync(7, _ => admin.PostAsync(send));

        Assert.Equal([200, 200, 200, 200, 200, 429, 429], replies.Select(reply => reply.Status).Order());
        Assert.Equal(1 + 5, (await Server.MailsAsync("Verify")).Count);
        Server.Clock.Advance(TimeSpan.FromMinutes(59));
        await admin.PostAsync(send).Expect(429, "too_many_mails");
        Server.Clock.Advance(TimeSpan.FromMinutes(1));
        await admin.PostAsync(send).Expect(200);
    }

    [Fact]
    public async Task A_bulk_send_says_whom_it_could_not_reach()
    {
        await Server.UseMailServerAsync();
        var admin = await Server.AdminAsync();
        async Task<string> CreateAsync(object user) =>
            (await admin.PostAsync("/api/admin/users/users", user).Expect(200))["data.id"];
        string[] ids =
        [
            await CreateAsync(new { email = UserEmail }),
            await CreateAsync(new { email = "bob@example.com", disabled = true }),
            (await Server.ExchangeSignInAsync(new TestProfile(null, Id: 5)).Expect(200))["data.record.id"],
        ];

        var reply = await admin
            .PostAsync("/api/admin/users/users/bulk", new { action = "send_verification", ids })
            .Expect(200);

        Assert.Equal(["account_disabled", "no_email_address"], reply.Each("data.refused", "reason"));
        Assert.Single(await Server.MailsAsync("Verify"));
        Assert.Empty(await Server.MailsAsync(to: "bob@example.com"));
    }

    [Fact]
    public async Task With_no_way_to_send_email_it_is_refused()
    {
        var user = await Server.RegisterAsync();
        await Server.AdminAsync();
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", "https://auth.example.com"));

        var admin = Anonymous.WithToken(await Server.AdminTokenAsync(AdminEmail));
        await admin.PostAsync($"{user.AdminPath}/send-verification").Expect(422, "mail_unavailable");
    }
}
