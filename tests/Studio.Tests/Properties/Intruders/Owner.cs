namespace Studio.Tests.Properties.Intruders;

internal sealed class Owner(TestServer server, string email)
{
    public Mailbox Mailbox { get; } = new(server, email);

    /// <summary>Their established factor, once they have one.</summary>
    public AuthenticatorApp? App { get; private set; }

    public Task ResetAsync() => Mailbox.ResetAsync(Password);

    public async Task EnrolAsync() => App = await AuthenticatorApp.EnrolAsync(server, await SignInAsync());

    /// <summary>
    /// Straight after a reset this must work, and ask for their own factor if and only if they have one.
    /// </summary>
    public async Task<TestUser> SignInAsync() =>
        Assert.IsType<TestUser>(await FinishAsync(await server.TryLoginAsync(email).Expect(200)));

    /// <returns>Null while a thief's factor is in the way.</returns>
    public async Task<TestUser?> TrySignInByMailAsync() => await FinishAsync(await Mailbox.FollowMagicLinkAsync());

    private async Task<TestUser?> FinishAsync(Reply first)
    {
        if (App is null)
            return first.Find("totp_token") is null ? TestUser.From(server, first) : null;
        var second = await server
            .Anonymous.PostAsync(
                "/api/v1/auth/2fa/verify",
                new { totp_token = first["totp_token"], code = App.NextCode() }
            )
            .Expect(200);
        return TestUser.From(server, second);
    }
}
