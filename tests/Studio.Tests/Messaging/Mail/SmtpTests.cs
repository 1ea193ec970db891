using System.Net;
using System.Net.Sockets;

namespace Studio.Tests.Messaging.Mail;

public sealed class SmtpTests : ServerTest
{
    [Theory]
    [InlineData(MailEncryption.Tls, "tls", "starttls", "set encryption to tls")]
    [InlineData(MailEncryption.StartTls, "starttls", "tls", "set encryption to starttls")]
    public async Task Each_kind_of_encryption_works_with_sign_in_and_the_wrong_kind_fails_with_a_hint(
        MailEncryption server,
        string right,
        string wrong,
        string hint
    )
    {
        var smtp = await Server.UseMailServerAsync(server, needsSignIn: true);
        await Server.SetAsync(("smtp.secure", right));
        Assert.Contains("is not trusted", await CauseAsync(), StringComparison.Ordinal);

        await Server.SetAsync(("smtp.ca_certificate", TestMailServer.CertificatePem));
        Assert.Contains("wants a user name", await CauseAsync(), StringComparison.Ordinal);
        await Server.SetAsync(("smtp.user", TestMailServer.User), ("smtp.pass", "not it"));
        Assert.Contains("refused the user name or password", await CauseAsync(), StringComparison.Ordinal);

        await Server.SetAsync(("smtp.pass", TestMailServer.Password));
        Assert.Contains("@", (await SendTestAsync().Expect(200))["data.messageId"], StringComparison.Ordinal);

        await Server.SetAsync(("smtp.secure", wrong), ("smtp.timeout_seconds", server is MailEncryption.Tls ? 1 : 10));
        Assert.Contains(hint, await CauseAsync(), StringComparison.Ordinal);
        Assert.True(Assert.Single(smtp.Received).WasEncrypted);
    }

    [Fact]
    public async Task STARTTLS_never_falls_back_to_clear_text()
    {
        var smtp = await Server.UseMailServerAsync(MailEncryption.None);
        await Server.SetAsync(("smtp.secure", "starttls"));

        Assert.Contains("does not offer STARTTLS", await CauseAsync(), StringComparison.Ordinal);
        Assert.Empty(smtp.Received);
    }

    [Fact]
    public async Task The_password_is_never_shown_survives_its_mask_and_must_be_entered_again_for_another_host()
    {
        await Server.UseMailServerAsync(MailEncryption.StartTls, needsSignIn: true);
        var admin = await Server.AdminAsync();
        var shown = (await Server.SetAsync(("smtp.user", TestMailServer.User), ("smtp.pass", TestMailServer.Password)))
            .Find("data")
            ?.AsObject()
            ?? [];

        await admin.PatchAsync("/api/admin/settings", shown.ToJsonString()).Expect(200);
        await SendTestAsync().Expect(200);

        shown["smtp.host"] = "localhost";
        var refused = await admin.PatchAsync("/api/admin/settings", shown.ToJsonString()).Expect(422);
        Assert.Equal("must be entered again when smtp.host changes", $"{refused.Find("details")?["smtp.pass"]}");
        await Server.SetAsync(("smtp.host", "localhost"), ("smtp.pass", TestMailServer.Password));

        var stored = await Server.InDatabaseAsync(db =>
            Task.FromResult(
                string.Concat(
                    db.Settings.Select(row => row.Value)
                        .ToList()
                        .Concat(db.SettingRevisions.Select(row => row.Changes))
                        .Concat(db.AuditEvents.Select(row => row.Changes))
                )
            )
        );
        Assert.DoesNotContain(TestMailServer.Password, stored + shown, StringComparison.Ordinal);
    }

    [Fact]
    public async Task No_request_waits_for_a_server_that_hangs_and_the_admin_sees_the_failure()
    {
        using var silent = new TcpListener(IPAddress.Loopback, 0);
        silent.Start();
        await Server.SetAsync(
            ("smtp.host", "127.0.0.1"),
            ("smtp.port", ((IPEndPoint)silent.LocalEndpoint).Port),
            ("smtp.timeout_seconds", 60)
        );
        var admin = await Server.AdminAsync();
        Task<Socket> AcceptAsync() => silent.AcceptSocketAsync().WaitAsync(TimeSpan.FromMinutes(1));

        await Server.RegisterAsync();
        using (await AcceptAsync())
        {
            await Anonymous.PostAsync("/api/v1/auth/forgot-password", new { email = UserEmail }).Expect(200);
            using var second = await AcceptAsync();
            Assert.Equal(["0", "0"], (await admin.GetAsync("/api/admin/mail")).Each("data", "attempts"));
        }
        // An attempt keeps the time limit that it began with, so it takes a new mail to meet the short one.
        await Server.SetAsync(("smtp.timeout_seconds", 1));
        await Server.RegisterAsync("bob@example.com");
        await Server.DeliverMailAsync();

        var log = await admin.GetAsync("/api/admin/mail");
        Assert.Equal(["queued", "queued", "queued"], log.Each("data", "status"));
        Assert.Contains("did not answer in time", log["data.0.error"], StringComparison.Ordinal);
        Assert.Contains("broke off", log["data.1.error"], StringComparison.Ordinal);
        Assert.Contains("broke off", log["data.2.error"], StringComparison.Ordinal);
    }

    private async Task<Reply> SendTestAsync() =>
        await (await Server.AdminAsync()).PostAsync("/api/admin/settings/smtp/test", new { to = AdminEmail });

    private async Task<string> CauseAsync() => (await SendTestAsync().Expect(422, "mail_not_sent"))["error"];
}
