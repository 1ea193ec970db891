using System.Diagnostics;

namespace Studio.E2E.Interop;

/// <summary>The five jobs once more, in the other engine. tests/interop/firefox.js does the clicking.</summary>
public sealed class FirefoxTests : InteropTest
{
    private static readonly string[] Firefox = ["firefox-esr", "firefox"];

    [Fact]
    public async Task The_five_jobs_can_be_done()
    {
        Programs.SkipWithout(Firefox);
        var admin = await Server.AdminAsync();
        using var script = Process.Start(
            new ProcessStartInfo("node", ["firefox.js", Programs.Find(Firefox)!, Server.Url, AdminEmail, Password])
            {
                WorkingDirectory = Repository.PathOf("tests/interop"),
                RedirectStandardError = true,
            }
        )!;
        var errors = await script.StandardError.ReadToEndAsync();
        await script.WaitForExitAsync();
        Assert.True(script.ExitCode == 0, errors);

        var settings = (await admin.GetAsync("/api/admin/settings").Expect(200)).Find("data")!;
        Assert.Equal("false", $"{settings["registration_open"]}");
        Assert.Equal("7200", $"{settings["access_token_ttl_seconds"]}");
        Assert.Contains("Typed in Firefox", settings.AsObject().Select(setting => $"{setting.Value}"));
        Assert.Equal("firefox-client", $"{settings["oauth2.github.client_id"]}");
        await Server.LoginAsync(password: "correct horse battery staple");
    }
}
