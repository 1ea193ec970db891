using Studio.Auth.Credentials.SecondFactors;
using Studio.Web.Api.Routing;

namespace Studio.Tests.Administration.Admins;

public sealed class AdminAccountTests : EveryRoute.RouteTableTest
{
    private const string Own = "/api/admin/auth";
    private const string Settings = "/api/admin/settings";
    private const string Required = "admins.require_second_factor";
    private const string Other = "other@example.com";

    [Fact]
    public async Task The_Studio_asks_for_the_second_factor_and_then_goes_where_the_admin_was_heading()
    {
        var app = await EnrolAsync(Admin);
        var browser = new FormBrowser(Server);
        var step = await browser
            .OpenAsync("/studio/security")
            .SubmitAsync("Sign in", ("Email", AdminEmail), ("Password", Password));
        Assert.Equal("Sign in", (await browser.OpenAsync("/studio/security")).Heading);

        step = await step.SubmitAsync("Verify", ("Answer", app.WrongCode()))
            .Expect(200, FactorFailures.InvalidCode.Message);
        Assert.Equal(
            "/studio/security",
            (await step.SubmitAsync("Verify", ("Answer", app.NextCode()))).Url.AbsolutePath
        );

        var late = await browser
            .OpenAsync("/studio/sign-in")
            .SubmitAsync("Sign in", ("Email", AdminEmail), ("Password", Password));
        Server.Clock.Advance(TimeSpan.FromMinutes(6));
        await late.SubmitAsync("Verify", ("Answer", app.Code())).Expect(200, "took too long");
    }

    [Fact]
    public async Task Where_a_factor_is_required_an_admin_without_one_can_only_enrol()
    {
        var (_, other) = await Server.AddAdminAsync(Other, "owner");
        var script = await KeyOfAsync(other);
        var fromBeforeEnrolling = Anonymous.WithToken(await Server.AdminTokenAsync(AdminEmail));
        await Admin.PatchAsync(Settings, new Dictionary<string, bool> { [Required] = true }).Expect(422);
        await EnrolAsync(Admin);
        await Server.SetAsync((Required, true));

        string[] open = ["/me", "/refresh", "/logout", "/login", "/totp/", "/passkeys"];
        var closed = Routes
            .Where(route => route.Api == ApiFamily.Admin && route.Access != Access.Public)
            .Where(route =>
                !open.Any(path => route.Path.StartsWith(Own + path, StringComparison.Ordinal))
                && $"{route}" != $"GET {Own}/sessions"
            );
        foreach (var route in closed)
        {
            await other
                .SendAsync(route.Method, PathOf(route), route.HasBody ? PlausibleInput(route).ToJsonString() : null)
                .Expect(403, "admin_factor_required");
        }
        await Anonymous
            .WithToken((await other.PostAsync($"{Own}/refresh").Expect(200))["data.token"])
            .GetAsync(Settings)
            .Expect(403, "admin_factor_required");
        await other.GetAsync($"/api/records/users/{User.Id}").Expect(403);
        await script.GetAsync(Settings).Expect(403, "admin_factor_required");
        await fromBeforeEnrolling.GetAsync(Settings).Expect(403, "admin_factor_required");

        await EnrolAsync(other);
        await other.GetAsync(Settings).Expect(200);
        await script.GetAsync(Settings).Expect(200);
    }

    [Fact]
    public async Task A_key_has_its_admins_role_until_an_owner_revokes_it()
    {
        var (id, support) = await Server.AddAdminAsync(Other, "support");
        var script = await KeyOfAsync(support);
        await script.PatchAsync(User.AdminPath, new { verified = true }).Expect(200);
        await script.PatchAsync(Settings, new { app_name = "Taken" }).Expect(403, "role_forbids");
        await script.PostAsync($"{Own}/api-keys", new { name = "Another" }).Expect(403);
        await support.GetAsync($"/api/admin/admins/{id}/api-keys").Expect(403, "role_forbids");

        var key = (await Admin.GetAsync($"/api/admin/admins/{id}/api-keys").Expect(200))["data.0.id"];
        await Admin.DeleteAsync($"/api/admin/admins/{id}/api-keys/{key}").Expect(200);

        await script.GetAsync(User.AdminPath).Expect(401);
        await Admin.GetAsync($"/api/admin/admins/{User.Id}/api-keys").Expect(404);
    }

    [Fact]
    public async Task An_owner_lets_in_an_admin_who_lost_their_device_and_is_locked_out()
    {
        var (id, other) = await Server.AddAdminAsync(Other, "viewer");
        var (own, _) = (await EnrolAsync(Admin), await EnrolAsync(other));
        await Server.SetAsync(("lockout_max_attempts", 1));
        await Anonymous.PostAsync($"{Own}/login", new { email = Other, password = "not the password" }).Expect(401);
        await Anonymous.PostAsync($"{Own}/login", new { email = Other, password = Password }).Expect(429);
        await Admin.PostAsync($"/api/admin/admins/{id}/unlock").Expect(200);
        Assert.Equal(
            "true",
            (await Anonymous.PostAsync($"{Own}/login", new { email = Other, password = Password }).Expect(200))[
                "data.mfa_required"
            ]
        );

        Server.Clock.Advance(TimeSpan.FromMinutes(16));
        await Admin.PostAsync($"/api/admin/admins/{id}/clear-factors").Expect(403, "second_factor_required");
        await Admin.PostAsync($"/api/admin/admins/{id}/clear-factors", new { code = own.Code() }).Expect(200);
        await Admin
            .PostAsync($"/api/admin/admins/{(await Admin.GetAsync($"{Own}/me"))["data.id"]}/clear-factors")
            .Expect(409, "own_factors");

        await other.GetAsync(Settings).Expect(401);
        await Anonymous.WithToken(await Server.AdminTokenAsync(Other)).GetAsync(Settings).Expect(200);
    }

    [Fact]
    public async Task A_new_password_ends_the_admins_other_sessions()
    {
        var elsewhere = Anonymous.WithToken(await Server.AdminTokenAsync(AdminEmail));
        Assert.Equal(["false", "true"], (await Admin.GetAsync($"{Own}/sessions")).Each("data", "current").Order());

        await Admin
            .PostAsync(
                $"{Own}/change-password",
                new { current_password = Password, new_password = "another long phrase" }
            )
            .Expect(200);

        await elsewhere.GetAsync(Settings).Expect(401);
        await Anonymous
            .PostAsync($"{Own}/login", new { email = AdminEmail, password = "another long phrase" })
            .Expect(200);
    }

    private Task<AuthenticatorApp> EnrolAsync(ApiClient admin) => AuthenticatorApp.EnrolAdminAsync(Server, admin);

    private async Task<ApiClient> KeyOfAsync(ApiClient admin) =>
        Anonymous.With(
            "X-API-Key",
            (await admin.PostAsync($"{Own}/api-keys", new { name = "Script" }).Expect(200))["data.key"]
        );
}
