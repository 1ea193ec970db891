namespace Studio.Tests.Releases.Features;

internal sealed class Admins : IRecordedFeature
{
    private const string Support = "support@example.com";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        notes["token"] = await stage.Server.AdminTokenAsync(AdminEmail);
        var key = await stage
            .As(notes["token"])
            .PostAsync("/api/admin/auth/api-keys", new { name = "Deploy script" })
            .Expect(200);
        notes["key"] = key["data.key"];

        var browser = new FormBrowser(stage.Server);
        await browser
            .OpenAsync("/studio/sign-in")
            .SubmitAsync("Sign in", ("Email", AdminEmail), ("Password", Password));
        notes["cookies"] = stage.CookiesOf(browser, "/studio/users");

        var support = await stage.Server.AddAdminAsync(Support, "support");
        notes["support_id"] = support.Id;
        notes["support_totp"] = (await AuthenticatorApp.EnrolAdminAsync(stage.Server, support.Api)).Secret;
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        await stage.As(notes["token"]).PostAsync("/api/admin/auth/refresh").Expect(200);
        await stage.Anonymous.With("Cookie", notes["cookies"]).GetAsync("/studio/users").Expect(200);
        var script = stage.Anonymous.With("X-API-Key", notes["key"]);
        var timeline = await script.GetAsync($"/api/admin/audit?target_id={notes["support_id"]}").Expect(200);
        Assert.Contains("factor.enrolled", timeline.Each("data", "action"));

        var login = await stage
            .Anonymous.PostAsync("/api/admin/auth/login", new { email = Support, password = Password })
            .Expect(200);
        var answer = new { mfa_token = login["data.mfa_token"], code = stage.TotpCode(notes["support_totp"]) };
        var support = stage.As(
            (await stage.Anonymous.PostAsync("/api/admin/auth/login/mfa", answer).Expect(200))["data.token"]
        );
        await support.GetAsync("/api/admin/users/users").Expect(200);
        await support.PatchAsync("/api/admin/settings", new { maintenance_mode = true }).Expect(403);
    }
}
