using System.Text.RegularExpressions;

namespace Studio.Tests.Properties.Intruders;

/// <summary>Reads the account's mail, and has nothing else.</summary>
internal sealed partial class MailboxReader(TestServer server, string email)
{
    private const string OwnPassword = "the reader's passphrase";

    private readonly List<ApiClient> sessions = [];
    private bool hasChosenPassword;

    public Mailbox Mailbox { get; } = new(server, email);

    public async Task ResetAsync()
    {
        await Mailbox.ResetAsync(OwnPassword);
        hasChosenPassword = true;
    }

    public async Task SignInByMailAsync() => Keep(await Mailbox.FollowMagicLinkAsync());

    /// <summary>Tries to clear the factors with a recovery mail and the password of their own reset.</summary>
    public async Task RecoverAsync()
    {
        var started = await server
            .Anonymous.PostAsync("/v1/auth/recovery/initiate", new { email, method = "email" })
            .Expect(200);
        var token = RecoveryToken().Match((await server.LastMailAsync("Recover your", email)).Text).Value;
        var verified = await server.Anonymous.PostAsync(
            "/v1/auth/recovery/verify",
            new { recovery_id = started["recovery_id"], token }
        );
        if (verified.Find("temp_access_token") is { } temporary)
        {
            await server
                .Anonymous.WithToken($"{temporary}")
                .PostAsync("/v1/auth/recovery/complete", new { password = OwnPassword });
        }
    }

    /// <summary>With what they hold already, and no new mail.</summary>
    public async Task<bool> GetsInAsync()
    {
        if (hasChosenPassword)
            hasChosenPassword = Keep(await server.TryLoginAsync(email, OwnPassword)).Status == 200;
        return (await Task.WhenAll(sessions.Select(session => session.MeAsync()))).Any(reply => reply.Status == 200);
    }

    private Reply Keep(Reply reply)
    {
        if (reply.Find("access_token") is { } token)
            sessions.Add(server.Anonymous.WithToken($"{token}"));
        return reply;
    }

    [GeneratedRegex(@"\b[0-9a-f]{16}\b")]
    private static partial Regex RecoveryToken();
}
