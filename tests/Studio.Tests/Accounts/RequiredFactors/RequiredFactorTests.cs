using Studio.Testing.OAuth;
using Studio.Tests.Operations.Import;
using Studio.Tests.SignIn.Gate;

namespace Studio.Tests.Accounts.RequiredFactors;

public sealed class RequiredFactorTests : ImportTest
{
    private const string Collections = "second_factor.required_collections";
    private const string Roles = "second_factor.required_roles";
    private const string Grace = "second_factor.grace_days";
    private const string SetupRequired = "two_factor_setup_required";

    private static readonly TimeSpan Day = TimeSpan.FromDays(1);
    private static readonly TimeSpan Second = TimeSpan.FromSeconds(1);

    [Fact]
    public async Task The_grace_period_runs_from_the_setting_even_for_a_user_who_stays_away()
    {
        await Server.RegisterAsync();
        Server.Clock.Advance(Day);
        await Server.SetAsync((Collections, "users"), (Grace, 2));
        var deadline = Server.Clock.GetUtcNow().AddDays(2).ToUnixTimeMilliseconds();

        Server.Clock.Advance((2 * Day) - Second);
        var user = await Server.LoginAsync();
        var status = await user.Api.GetAsync("/api/v1/auth/2fa/status").Expect(200);
        Assert.Equal(("true", $"{deadline}"), (status["required"], status["grace_period_ends"]));
        await new FormBrowser(Server).SignInAsync().Expect(200, "requires a second factor from");

        Server.Clock.Advance(Second);
        await user.Api.MeAsync().Expect(403, SetupRequired);
        Assert.True(await IsSentToEnrolmentAsync());
        Assert.Equal(
            "1",
            $"{Assert.Single(await Server.AuditAsync("factor.requirement_changed"))["details"]?["accounts_added"]}"
        );
        Assert.Single(await Server.AuditAsync("sign_in.enrolment_required"));
    }

    [Fact]
    public async Task A_role_binds_only_its_holders_from_when_they_get_it()
    {
        await Server.SetAsync((Roles, "billing"), (Grace, 1));
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        await Server.RegisterAsync("bob@example.com");
        Server.Clock.Advance(Day);
        await admin.PatchAsync(user.AdminPath, new { roles = new[] { "billing" } }).Expect(200);

        Server.Clock.Advance(Day - Second);
        await admin.PatchAsync(user.AdminPath, new { roles = new[] { "editor", "billing" } }).Expect(200);
        await Server.SetAsync((Roles, "billing,auditor"));
        Assert.False(await IsSentToEnrolmentAsync());

        Server.Clock.Advance(Second);
        Assert.True(await IsSentToEnrolmentAsync());
        Assert.False(await IsSentToEnrolmentAsync("bob@example.com"));

        await Server.SetAsync((Roles, "auditor"));
        Assert.False(await IsSentToEnrolmentAsync());
        await Server.SetAsync((Roles, "editor"));
        Server.Clock.Advance(Day);
        Assert.True(await IsSentToEnrolmentAsync());
    }

    [Fact]
    public async Task The_grace_period_starts_for_pinned_settings_and_for_new_and_imported_accounts()
    {
        await Server.RegisterAsync();
        await Server.RestartAsync(
            ("STUDIO_SETTING_SECOND_FACTOR_REQUIRED_COLLECTIONS", "*"),
            ("STUDIO_SETTING_SECOND_FACTOR_GRACE_DAYS", "1")
        );
        await (await Server.AdminAsync())
            .PostAsync("/api/admin/users/users", new { email = "made@example.com", password = Password })
            .Expect(200);
        await ImportAsync($"email,password_hash\nimported@example.com,{Bcrypt}\n");

        Server.Clock.Advance(Day);

        Assert.True(await IsSentToEnrolmentAsync());
        Assert.True(await IsSentToEnrolmentAsync("made@example.com"));
        Assert.True(await IsSentToEnrolmentAsync("imported@example.com", OldPassword));
    }

    [Fact]
    public async Task The_last_factor_stays_and_losing_it_gives_no_new_grace_period()
    {
        await Server.SetAsync((Collections, "users"), (Grace, 1));
        var user = await Server.RegisterAsync();
        var key = Anonymous.With(
            "X-API-Key",
            (await user.Api.PostAsync("/api/v1/auth/api-keys", new { name = "script" }))["key"]
        );
        var passwordOnly = await Server.LoginAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, user);

        await user
            .Api.DeleteAsync("/api/v1/auth/2fa/disable", new { code = app.NextCode() })
            .Expect(403, "required_by_policy");
        await Server.EnrolPhoneAsync(user.Api);
        await user.Api.DeleteAsync("/v1/auth/2fa/method/sms").Expect(200);

        Server.Clock.Advance(Day);
        await Server.RefreshAsync(user.RefreshToken).Expect(200);
        await Server.RefreshAsync(passwordOnly.RefreshToken).Expect(403, SetupRequired);
        await key.MeAsync().Expect(200);

        await (await Server.AdminAsync()).PatchAsync(user.AdminPath, new { mfa_enabled = false }).Expect(200);
        await key.MeAsync().Expect(403, SetupRequired);
        Assert.True(await IsSentToEnrolmentAsync());
    }

    [Theory]
    [InlineData("Sessions")]
    [InlineData("Collections")]
    [InlineData("Organizations")]
    [InlineData("Zero-knowledge")]
    public async Task Each_API_leads_through_enrolment_even_while_enrolment_is_turned_off(string api)
    {
        await Server.SignUpAsync();
        await Server.TryVaultRegisterAsync().Expect(201);
        await Server.SetAsync((Collections, "*"), (Grace, 0), ("auth.mfa.enabled", false));
        var way = api switch
        {
            "Sessions" => new Enrolling(
                () => Server.TryLoginAsync(),
                "setup_token",
                "/api/v1/auth/2fa",
                "enable",
                "otpauth_url",
                "totp_token"
            ),
            "Collections" => new(
                () => Server.TryCollectionLoginAsync(),
                "data.setup_token",
                "/api/auth/users/totp",
                "confirm",
                "data.otpauth_url",
                "data.mfa_token"
            ),
            "Organizations" => new(
                () => Server.TryOrganizationLoginAsync(),
                "access_token",
                "/v1/auth/2fa/totp",
                "verify",
                "qr_code_url",
                "two_factor_required"
            ),
            _ => new(
                () => Server.TryVaultLoginAsync(),
                "setup_token",
                "/api/v1/auth/2fa",
                "enable",
                "otpauth_url",
                "totp_token"
            ),
        };

        var login = await way.SignInAsync().Expect(200);
        Assert.DoesNotContain("encryptedPrivateKey", login.Body, StringComparison.Ordinal);
        var enrolling = Anonymous.WithToken(login[way.Token]);
        await enrolling.MeAsync().Expect(401);
        await enrolling.GetAsync("/api/verify").Expect(401);
        var app = new AuthenticatorApp(
            (await enrolling.PostAsync($"{way.Routes}/setup").Expect(200))[way.Url],
            Server.Clock
        );
        await enrolling.PostAsync($"{way.Routes}/{way.Confirm}", new { code = app.Code() }).Expect(200);

        await enrolling.PostAsync($"{way.Routes}/setup").Expect(401);
        Assert.NotNull((await way.SignInAsync().Expect(200)).Find(way.Challenge));
    }

    [Fact]
    public async Task With_no_grace_period_each_way_to_get_an_account_leads_to_enrolment()
    {
        await Server.SetAsync((Collections, "users"), (Grace, 0), ("auth.anonymous.enabled", true));
        static object Form(string name) => new { email = $"{name}@example.com", password = Password };
        var guest = Anonymous.WithToken(
            (await Anonymous.PostAsync("/api/auth/users/anonymous").Expect(200))["data.token"]
        );

        var registered = await Anonymous.PostAsync("/api/v1/auth/register", Form("a")).Expect(201);
        Reply[] replies =
        [
            registered,
            await Anonymous.PostAsync("/api/auth/users/register", Form("b")).Expect(200),
            await Anonymous.PostAsync("/v1/auth/signup", Form("c")).Expect(201),
            await guest.PostAsync("/api/auth/users/promote", Form("d")).Expect(200),
            await Server.RedirectSignInAsync(new TestProfile("e@example.com", Id: 5)),
            await Server.ExchangeSignInAsync(new TestProfile("f@example.com", Id: 6)).Expect(200),
        ];

        Assert.All(replies, reply =>
            Assert.Equal("true", $"{reply.Find(SetupRequired) ?? reply.Find($"data.{SetupRequired}")}")
        );
        await new FormBrowser(Server)
            .OpenAsync("/account/sign-up")
            .SubmitAsync("Create account", ("email", "g@example.com"), ("password", Password))
            .Expect(200, "Set it up to finish signing in");
        using var passkey = await SoftwarePasskey.EnrolAsync(Server, Anonymous.WithToken(registered["setup_token"]));
        await TestUser.From(Server, await passkey.SignInAsync(Server).Expect(200)).Api.MeAsync().Expect(200);
    }

    [Fact]
    public async Task A_sign_in_to_an_application_goes_through_enrolment_and_on_to_the_application()
    {
        var application = await TestApplication.CreateAsync(Server);
        await Server.RegisterAsync();
        var browser = await Server.HostedSignInAsync();
        await Server.SetAsync((Collections, "users"), (Grace, 0));

        var page = await browser
            .OpenAsync(application.AuthorizePath())
            .SubmitAsync("Sign in", ("email", UserEmail), ("password", Password));
        var app = AppOn(page);
        Assert.False(await browser.IsSignedInAsync());
        Assert.Equal(app.Secret, AppOn(await browser.OpenAsync(page.Url.AbsoluteUri)).Secret);
        var codes = await page.SubmitAsync("Turn on", ("code", app.WrongCode()))
            .Expect(400, "The code is wrong")
            .SubmitAsync("Turn on", ("code", app.Code()))
            .Expect(200, "Save your recovery codes");

        Assert.Equal(10, codes.Texts(".recovery-codes li").Count);
        var tokens = await application
            .RedeemAsync(HandOffs.CodeIn(await codes.FollowAsync("I have saved them")))
            .Expect(200);
        Assert.Equal("""["pwd","mfa"]""", Jwt.Claims(tokens["id_token"])["amr"]?.ToJsonString());
    }

    [Theory]
    [InlineData("too slow")]
    [InlineData("password replaced")]
    [InlineData("too many wrong codes")]
    public async Task A_hosted_enrolment_that_has_ended_offers_to_sign_in_again(string because)
    {
        var user = await Server.RegisterAsync();
        await Server.SetAsync((Collections, "users"), (Grace, 0));
        var page = await new FormBrowser(Server).SignInAsync();
        var app = AppOn(page);

        if (because == "too slow")
            Server.Clock.Advance(TimeSpan.FromMinutes(15));
        if (because == "password replaced")
            await (await Server.AdminAsync()).PatchAsync(user.AdminPath, new { password = Password }).Expect(200);
        for (var tries = because == "too many wrong codes" ? 10 : 0; tries > 0; tries--)
            await page.SubmitAsync("Turn on", ("code", app.WrongCode())).Expect(400);

        var ended = await page.SubmitAsync("Turn on", ("code", app.Code()));
        Assert.Equal("Sign in again", ended.Heading);
        var again = await ended
            .FollowAsync("Back to sign-in")
            .SubmitAsync("Sign in", ("email", UserEmail), ("password", Password));
        Assert.NotEqual(app.Secret, AppOn(again).Secret);
    }

    [Fact]
    public async Task The_dry_run_and_the_diagnosis_name_those_who_have_no_factor()
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync("bob@example.com"));
        async Task<List<string>> ObstaclesAsync() =>
            (await admin.GetAsync($"{user.AdminPath}/diagnosis").Expect(200)).Each("data", "code");

        Assert.Empty(await Server.StrandedByAsync((Roles, "billing")));
        Assert.Equal(["users_without_factor: 1"], await Server.StrandedByAsync((Collections, "*")));
        await Server.SetAsync((Collections, "*"));
        Assert.Equal(["second_factor_due"], await ObstaclesAsync());

        Server.Clock.Advance(2 * Day);
        Assert.Empty(await Server.StrandedByAsync((Grace, 3)));
        Assert.Equal(["grace_over: 1"], await Server.StrandedByAsync((Grace, 2)));
        await Server.SetAsync((Grace, 2));
        Assert.Equal(["second_factor_overdue"], await ObstaclesAsync());
    }

    [Fact]
    public async Task A_collection_binds_only_its_users_and_a_misspelt_one_is_refused()
    {
        await Server.CreateCollectionAsync("staff");
        await Server.RegisterAsync();
        await Anonymous
            .PostAsync("/api/auth/staff/register", new { email = UserEmail, password = Password })
            .Expect(200);
        var misspelt = new Dictionary<string, string> { [Collections] = "Staff" };

        await (await Server.AdminAsync()).PatchAsync("/api/admin/settings", misspelt).Expect(422);
        await Server.SetAsync((Collections, "staff"), (Grace, 0));

        Assert.Equal("true", (await Server.TryCollectionLoginAsync(collection: "staff"))[$"data.{SetupRequired}"]);
        Assert.False(await IsSentToEnrolmentAsync());
    }

    [Fact]
    public async Task Enrolling_does_not_finish_a_sign_in_whose_method_was_turned_off_meanwhile()
    {
        await Server.RegisterAsync();
        await Server.SetAsync((Collections, "users"), (Grace, 0));
        var browser = new FormBrowser(Server);
        var page = await browser.SignInAsync();

        await Server.SetAsync(("auth_password_enabled", false));

        await page.SubmitAsync("Turn on", ("code", AppOn(page).Code())).Expect(200, "Save your recovery codes");
        Assert.False(await browser.IsSignedInAsync());
    }

    private AuthenticatorApp AppOn(WebPage page) =>
        new(
            page.Expect(200, "Scan this code").Document.QuerySelector("a[href^=otpauth]")?.GetAttribute("href") ?? "",
            Server.Clock
        );

    private async Task<bool> IsSentToEnrolmentAsync(string email = UserEmail, string password = Password) =>
        (await Server.TryLoginAsync(email, password).Expect(200)).Find(SetupRequired) is not null;

    private sealed record Enrolling(
        Func<Task<Reply>> SignInAsync,
        string Token,
        string Routes,
        string Confirm,
        string Url,
        string Challenge
    );
}
