using Studio.Testing.OAuth;

namespace Studio.Tests.Properties.Intruders;

/// <summary>Starts with a copy of an old access token, and keeps everything that the server hands out.</summary>
internal sealed class TokenThief(TestServer server, int serial) : IDisposable
{
    private const string Auth = "/api/v1/auth";

    private readonly List<ApiClient> tokens = [];
    private readonly List<ApiClient> keys = [];
    private readonly List<SoftwarePasskey> passkeys = [];
    private readonly List<FormBrowser> browsers = [];
    private AuthenticatorApp? app;

    public void Steal(TestUser session) => tokens.Add(session.Api);

    public Task AddAppAsync() =>
        WithTokenAsync(async token =>
        {
            if ((await token.PostAsync($"{Auth}/2fa/setup", Proof())).Find("otpauth_url") is not { } url)
                return;
            app = new($"{url}", server.Clock);
            await token.PostAsync($"{Auth}/2fa/enable", new { code = app.Code() }).Expect(200);
        });

    public Task AddPasskeyAsync() =>
        WithTokenAsync(async token =>
        {
            var prompt = await token.PostAsync($"{Auth}/passkeys/register/options", Proof());
            if (prompt.Status != 200)
                return;
            passkeys.Add(new(server.Url));
            await token.PostAsync(
                $"{Auth}/passkeys/register",
                new { challenge_id = prompt["challenge_id"], credential = passkeys[^1].Create(prompt.Find("options")) }
            );
        });

    public Task AddKeyAsync() =>
        WithTokenAsync(async token =>
        {
            if ((await token.PostAsync($"{Auth}/api-keys", new { name = "Key" })).Find("key") is { } key)
                keys.Add(server.Anonymous.With("X-API-Key", $"{key}"));
        });

    public async Task UsePasskeysAsync()
    {
        foreach (var passkey in passkeys)
            Keep(await passkey.SignInAsync(server));
    }

    public Task StepUpAsync() => WithTokenAsync(async token => Keep(await token.PostAsync($"{Auth}/step-up", Proof())));

    public Task GoThroughLinkAsync() =>
        WithTokenAsync(async token =>
        {
            browsers.Add(await server.OpenAccountLinkAsync(token));
            Keep(await server.HandOffAsync(browsers[^1]));
        });

    public Task SignEveryoneOutAsync() => WithTokenAsync(token => token.PostAsync($"{Auth}/logout-all"));

    /// <summary>Each of these would outlast a reset, so each must be refused.</summary>
    public async Task FailToTakeOverAsync()
    {
        await UsePasskeysAsync();
        await StepUpAsync();
        await WithTokenAsync(async token =>
        {
            var email = $"thief{serial}@example.com";
            Assert.NotEqual(
                200,
                (await token.PostAsync($"{Auth}/change-email", new { email, code = app?.NextCode() })).Status
            );
            await token.PostAsync($"{Auth}/change-email", new { email }).Expect(403);
            await server.ExchangeSignInAsync(new(email, Id: serial), client: token).Expect(403);
        });
    }

    public async Task<bool> GetsInAsync()
    {
        await UsePasskeysAsync();
        return (await Task.WhenAll(tokens.Concat(keys).Select(client => client.MeAsync()))).Any(reply =>
                reply.Status == 200
            ) || (await Task.WhenAll(browsers.Select(browser => browser.IsSignedInAsync()))).Contains(true);
    }

    public void Dispose() => passkeys.ForEach(passkey => passkey.Dispose());

    private object Proof() => new { code = app?.NextCode() };

    private void Keep(Reply reply)
    {
        if (reply.Find("access_token") is { } token)
            tokens.Add(server.Anonymous.WithToken($"{token}"));
    }

    /// <summary>Acts with the newest token that still works, if there is one.</summary>
    private async Task WithTokenAsync(Func<ApiClient, Task> act)
    {
        foreach (var token in Enumerable.Reverse(tokens))
        {
            if ((await token.MeAsync()).Status != 200)
                continue;
            await act(token);
            return;
        }
    }
}
