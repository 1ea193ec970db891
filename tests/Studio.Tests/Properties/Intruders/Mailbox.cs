namespace Studio.Tests.Properties.Intruders;

/// <summary>What anyone who reads an account's mail can do.</summary>
internal sealed class Mailbox(TestServer server, string email)
{
    public async Task ResetAsync(string password) =>
        await server
            .Anonymous.PostAsync(
                "/api/v1/auth/reset-password",
                new { token = await server.ResetTokenAsync(email), password }
            )
            .Expect(200);

    public async Task<Reply> FollowMagicLinkAsync() =>
        await server
            .Anonymous.PostAsync(
                "/api/v1/auth/magic-link/verify",
                new { token = await server.MagicLinkTokenAsync(email) }
            )
            .Expect(200);

    /// <returns>Whether there was a "This wasn't me" link that still worked.</returns>
    public async Task<bool> DisownAsync() =>
        await server.MailsAsync("Was this you", email) is [.., var notice]
        && (await new FormBrowser(server).OpenAsync(notice.Link).SubmitAsync("Secure my account")).Status == 200;
}
