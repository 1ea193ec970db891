using Microsoft.Extensions.Time.Testing;
using Studio.Auth.Operations.Import;
using Studio.Auth.Platform.Settings;
using Studio.Testing.OAuth;

namespace Studio.Tests.Releases;

/// <summary>
/// A server with the doubles around it. Their ports differ from run to run, so variables pin those, and the secrets that
/// go with them come from the database.
/// </summary>
internal sealed record Stage(TestServer Server, ProviderDouble Provider, RecordingEndpoint WebhookReceiver)
    : IAsyncDisposable
{
    /// <summary>Tokens and passkeys are bound to it, so it is the same in every run. Nothing is sent there.</summary>
    public const string PublicUrl = "http://localhost:5080";

    public ApiClient Anonymous => Server.Anonymous;

    public static async Task<Stage> StartAsync(TestStorage storage, FakeTimeProvider clock)
    {
        var mail = await TestMailServer.StartAsync(MailEncryption.StartTls, needsSignIn: true);
        var provider = await ProviderDouble.StartAsync("google", clock);
        (string Key, object? Value)[] pinned =
        [
            ("smtp.port", mail.Port),
            ("smtp.ca_certificate", TestMailServer.CertificatePem),
            .. provider.Settings.Where(setting => setting.Key.EndsWith("_url", StringComparison.Ordinal)),
        ];
        var variables = pinned.Select(setting => (Setting.VariableFor(setting.Key), $"{setting.Value}"));

        var server = await TestServer.StartAsync(storage, clock, [("STUDIO_PUBLIC_URL", PublicUrl), .. variables]);
        server.MailServer = mail;
        return new(server, provider, await RecordingEndpoint.StartAsync());
    }

    /// <summary>Starts on recorded data, and uses all of it.</summary>
    public static async Task ReplayAsync(TestStorage storage, Recording recording)
    {
        await using var stage = await StartAsync(storage, new(recording.Time));

        // No delivery is due until the clock moves, so none goes to the port that the receiver had then.
        var admin = await stage.Server.AdminAsync();
        foreach (var id in (await admin.GetAsync("/api/admin/webhooks").Expect(200)).Each("data", "id"))
            await admin.PatchAsync($"/api/admin/webhooks/{id}", new { url = stage.WebhookReceiver.Url }).Expect(200);
        stage.Server.Clock.Advance(TimeSpan.FromSeconds(30));

        await recording.UseAsync(stage);
    }

    public async Task ImportAsync(string path)
    {
        var report = await Server.Service<UserImport>().RunAsOperatorAsync(new([new(Path.GetFileName(path), path)]));
        Assert.False(report.Failed, report.Failure?.Message);
        Assert.Empty(report.Value.FirstRefused);
    }

    public ApiClient As(string token) => Anonymous.WithToken(token);

    public string CookiesOf(FormBrowser browser, string path) =>
        browser.Cookies.GetCookieHeader(new(Server.Url + path));

    public FormBrowser BrowserWith(string cookies)
    {
        var browser = new FormBrowser(Server);
        browser.Cookies.SetCookies(new(Server.Url), cookies.Replace(';', ','));
        return browser;
    }

    /// <summary>The next step's code, since the recording may have spent this one's.</summary>
    public string TotpCode(string secret) =>
        new AuthenticatorApp($"otpauth://totp/x?secret={secret}", Server.Clock).Code(stepsAhead: 1);

    public async ValueTask DisposeAsync()
    {
        await using (Provider)
        await using (WebhookReceiver)
            await Server.DisposeAsync();
    }
}
