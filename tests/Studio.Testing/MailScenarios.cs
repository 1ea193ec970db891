using Studio.Auth.Messaging.Outbox;
using Studio.Data.Entities;
using Xunit;

namespace Studio.Testing;

public static class MailScenarios
{
    /// <summary>Starts an SMTP server, which ends with the test server, and points the settings at it.</summary>
    public static async Task<TestMailServer> UseMailServerAsync(
        this TestServer server,
        MailEncryption encryption = MailEncryption.None,
        bool needsSignIn = false
    )
    {
        await (server.MailServer?.DisposeAsync() ?? ValueTask.CompletedTask);
        server.MailServer = await TestMailServer.StartAsync(encryption, needsSignIn);
        await server.SetAsync(("smtp.host", "127.0.0.1"), ("smtp.port", server.MailServer.Port));
        return server.MailServer;
    }

    /// <summary>
    /// Waits until the outbox has tried all that is due, so that "no mail" can be asserted without sleeping.
    /// </summary>
    public static Task DeliverMailAsync(this TestServer server) =>
        server.Service<OutboxDelivery>().DeliverDueAsync(OutboxChannel.Mail);

    /// <summary>The mail that has reached an address, with the given words in its subject, oldest first.</summary>
    public static async Task<List<ReceivedMail>> MailsAsync(
        this TestServer server,
        string subject = "",
        string to = Scenarios.UserEmail
    )
    {
        await server.DeliverMailAsync();
        var received = Assert.IsType<TestMailServer>(server.MailServer).Received;
        return
        [
            .. received.Where(mail =>
                mail.To == to && mail.Subject.Contains(subject, StringComparison.OrdinalIgnoreCase)
            ),
        ];
    }

    public static async Task<ReceivedMail> LastMailAsync(
        this TestServer server,
        string subject,
        string to = Scenarios.UserEmail
    )
    {
        var mails = await server.MailsAsync(subject, to);
        Assert.True(
            mails.Count > 0,
            $"No mail about \"{subject}\" reached {to}. There is: "
                + $"{string.Join("; ", server.MailServer?.Received.Select(mail => $"{mail.To} {mail.Subject}") ?? [])}"
        );
        return mails[^1];
    }

    public static async Task<string> MagicLinkTokenAsync(this TestServer server, string email = Scenarios.UserEmail)
    {
        await server.Anonymous.PostAsync("/api/v1/auth/magic-link", new { email }).Expect(200);
        return (await server.LastMailAsync("Sign in to", email)).Token;
    }

    public static async Task<ReceivedMail> SignInCodeMailAsync(
        this TestServer server,
        string email = Scenarios.UserEmail
    )
    {
        await server.Anonymous.PostAsync("/api/auth/users/otp/request", new { email }).Expect(200);
        return await server.LastMailAsync("sign-in code", email);
    }

    public static async Task<string> ResetTokenAsync(this TestServer server, string email = Scenarios.UserEmail)
    {
        await server.Anonymous.PostAsync("/api/v1/auth/forgot-password", new { email }).Expect(200);
        return (await server.LastMailAsync("Reset your", email)).Token;
    }

    /// <summary>Registers, and follows the verification mail.</summary>
    public static async Task<TestUser> RegisterVerifiedAsync(this TestServer server, string email = Scenarios.UserEmail)
    {
        var user = await server.RegisterAsync(email);
        await server
            .Anonymous.PostAsync(
                "/api/v1/auth/verify-email",
                new { token = (await server.LastMailAsync("Verify", email)).Token }
            )
            .Expect(200);
        return user;
    }
}
