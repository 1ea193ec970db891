namespace Studio.Tests.HostedPages;

public sealed class SignInPageTests : HostedTest
{
    [Fact]
    public async Task A_user_signs_up_signs_out_and_signs_in_to_the_page_they_wanted()
    {
        await SignUpAsync().Expect(200, "Not verified");
        var copy = new FormBrowser(Server);
        copy.Cookies.Add(Browser.Cookies.GetAllCookies());
        Assert.True(await copy.IsSignedInAsync());
        await Browser.OpenAsync("/account/profile").SubmitAsync("Sign out").Expect(200, "Welcome back");
        Assert.False(await copy.IsSignedInAsync());

        var refused = await Browser
            .OpenAsync("/account/sessions")
            .SubmitAsync("Sign in", ("email", UserEmail), ("password", "not the password"))
            .Expect(400, "Wrong email address or password");
        Assert.DoesNotContain("not the password", refused.Document.DocumentElement.OuterHtml);
        await refused.SubmitAsync("Sign in", ("password", Password)).Expect(200, "This browser");
    }

    [Fact]
    public async Task Sign_up_takes_the_custom_fields_and_keeps_what_was_typed_after_a_refusal()
    {
        await Server.CreateCollectionAsync(
            "staff",
            new
            {
                name = "desk_number",
                type = "number",
                required = true,
                options = new { max = 99 },
            },
            new { name = "remote", type = "bool" },
            new
            {
                name = "site",
                type = "select",
                options = new { values = new[] { "north", "south" } },
            },
            new
            {
                name = "teams",
                type = "select",
                options = new { values = new[] { "design", "sales" }, multiple = true },
            }
        );

        var refused = await SignUpAsync(
                "?collection=staff",
                ("name", "Alice"),
                ("custom.desk_number", "100"),
                ("custom.remote", "true"),
                ("custom.teams", "sales")
            )
            .Expect(400, "Desk number must be at most 99.");
        await refused
            .SubmitAsync(
                "Create account",
                ("password", Password),
                ("custom.desk_number", "7"),
                ("custom.site", "south")
            )
            .Expect(200, "Your account");

        var login = await Server.TryCollectionLoginAsync(collection: "staff").Expect(200);
        var record = await Anonymous
            .WithToken(login["data.token"])
            .GetAsync($"/api/records/staff/{login["data.record.id"]}")
            .Expect(200);
        Assert.Equal(
            ["Alice", "7", "true", "south", """["sales"]"""],
            new[] { "name", "desk_number", "remote", "site", "teams" }.Select(field => record[$"data.{field}"])
        );
        await new FormBrowser(Server).SignInAsync().Expect(400, "Wrong email");
        await new FormBrowser(Server).SignInAsync(query: "?collection=staff").Expect(200, "Your account");
    }

    [Fact]
    public async Task Required_verification_comes_before_any_session()
    {
        await Server.SetAsync(("require_email_verification", true));
        await SignUpAsync().Expect(200, "Check your email");
        Assert.False(await Browser.IsSignedInAsync());
        await Browser
            .SignInAsync()
            .Expect(403, "Verify your email")
            .SubmitAsync("Send the verification link again")
            .Expect(200, "Check your email");

        await Browser
            .OpenAsync((await Server.MailsAsync("Verify"))[1].Link)
            .SubmitAsync("Verify email address")
            .Expect(200, "is verified");
        await Browser.SignInAsync().Expect(200, "Verified");
    }

    [Fact]
    public async Task What_is_turned_off_is_not_offered_and_a_form_left_open_is_refused()
    {
        var signUp = await Browser.OpenAsync("/account/sign-up");
        var signIn = await Browser.OpenAsync("/account/sign-in");
        await Server.SetAsync(
            ("registration_open", false),
            ("auth_magic_link_enabled", false),
            ("auth.passkeys.enabled", false)
        );

        await signUp
            .SubmitAsync("Create account", ("email", UserEmail), ("password", Password))
            .Expect(403, "Sign-up is closed");
        var refused = await signIn
            .SubmitAsync("Email me a sign-in link", ("email", UserEmail))
            .Expect(403, "turned off");
        Assert.Equal(["Sign in", "Forgot password?"], [.. refused.Texts("button"), .. refused.Texts("a")]);

        await Server.SetAsync(("auth_password_enabled", false), ("auth_magic_link_enabled", true));
        Assert.Equal(["Email me a sign-in link"], (await Browser.OpenAsync("/account/sign-in")).Texts("button"));
    }

    [Fact]
    public async Task The_second_step_gives_no_session_until_it_is_passed_and_expires()
    {
        var app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        var step = await Browser.SignInAsync().Expect(200, "Use your second factor");
        Assert.Equal("/account/second-step", step.Url.PathAndQuery);
        Assert.False(await Browser.IsSignedInAsync());
        await step.SubmitAsync("Verify", ("code", app.WrongCode())).Expect(400, "The code is wrong");

        Server.Clock.Advance(TimeSpan.FromMinutes(5));
        await step.SubmitAsync("Verify", ("code", app.NextCode())).Expect(400, "took too long");
        await Browser.SignInAsync().SubmitAsync("Verify", ("code", app.NextCode())).Expect(200, "Your account");
    }
}
