using Studio.Testing.OAuth;

namespace Studio.Tests.Releases.Features;

internal sealed class EditedSettings : IRecordedFeature
{
    public const string AppName = "Acme Notes";

    private const string Reader = "template@example.com";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        (string Key, object? Value)[] plain =
        [
            ("app.name", AppName),
            ("app.color", "#0f766e"),
            ("auth.otp.enabled", "true"),
            ("auth.anonymous.enabled", "true"),
            ("auth.lockout.max_attempts", "3"),
            ("access_token_ttl_seconds", "1200"),
            ("password.min_length", "9"),
            ("recovery.security_questions.enabled", "true"),
            ("redirect.allowed_urls", ProviderScenarios.AppUrl),
            ("webhooks.allow_private_targets", "true"),
            ("smtp.host", "127.0.0.1"),
            ("smtp.secure", "starttls"),
            ("smtp.user", TestMailServer.User),
            ("smtp.from", "hello@example.com"),
            ("email.reset.body", "Glemt passordet på {{ appName }}?\n\n{{ link }}"),
        ];
        await stage.Server.SetAsync([.. plain, ("smtp.pass", TestMailServer.Password)]);
        foreach (var (key, value) in plain)
            notes[key] = $"{value}";

        await stage.Server.SetAsync(("logs.retention_days", 20));
        await stage.Server.SetAsync(("logs.retention_days", 21));
        await stage.Server.RegisterAsync(Reader);
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        var admin = await stage.Server.AdminAsync();
        var settings = (await admin.GetAsync("/api/admin/settings").Expect(200)).Find("data");
        Assert.All(notes, setting => Assert.Equal(setting.Value, $"{settings?[setting.Key]}"));

        await stage.Server.ResetTokenAsync(Reader);
        var mail = await stage.Server.LastMailAsync("Reset your", Reader);
        Assert.Contains($"Glemt passordet på {AppName}?", mail.Text, StringComparison.Ordinal);

        var history = (await admin.GetAsync("/api/admin/settings/history").Expect(200)).Find("data")?.AsArray() ?? [];
        var latest = history.First(revision => $"{revision}".Contains("logs.retention_days", StringComparison.Ordinal));
        await admin.PostAsync($"/api/admin/settings/history/{latest?["id"]}/rollback").Expect(200);
        Assert.Equal("20", $"{(await admin.GetAsync("/api/admin/settings")).Find("data")?["logs.retention_days"]}");
    }
}
