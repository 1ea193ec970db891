using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.SignUp;
using Studio.Testing.OAuth;

namespace Studio.E2E;

/// <summary>
/// What the Studio is for, done on a slow network, key by key, and checked where an app would notice. Each starts on
/// an unrelated page and is two clicks away at most.
/// </summary>
public sealed class FiveJobsTests : BrowserTest
{
    private const int KeyGapMs = 80;
    private const string Phrase = "correct horse battery staple";

    [Fact]
    public async Task Switch_a_feature_off()
    {
        await using var proxy = await StartAsync("Sign-in methods");
        await FieldOf(SignUpSettings.Open).PressAsync("Space");
        await Page.SaveAsync();

        var refused = await Server.Anonymous.PostAsync(
            "/api/v1/auth/register",
            new { email = UserEmail, password = Password }
        );
        Assert.Equal(403, refused.Status);
    }

    [Fact]
    public async Task Change_a_token_lifetime()
    {
        await using var proxy = await StartAsync("Tokens");
        await FieldOf(LifetimeSettings.Access).TypeOverAsync("12", KeyGapMs);
        await Page.ShowsAsync("Unsaved changes");
        await Page.Keyboard.PressAsync("Tab");
        await Page.Keyboard.PressAsync("h");
        await Expect(Page.Locator(":focus")).ToHaveValueAsync("hours");
        await Page.SaveAsync();

        var signUp = await Server.Anonymous.PostAsync(
            "/api/v1/auth/register",
            new { email = UserEmail, password = Password }
        );
        Assert.Equal("43200", signUp["expires_in"]);
    }

    [Fact]
    public async Task Edit_an_email_template()
    {
        await Server.RegisterAsync();
        await using var proxy = await StartAsync("Email and SMS");
        await Page.Link("Reset password").ClickAsync();
        await Page.Field("Subject").TypeOverAsync("Back in a minute", KeyGapMs);
        await Page.Field("Body").TypeOverAsync("Hi,\ngo to {{link}}", KeyGapMs);
        await Page.SaveAsync();

        await Server.Anonymous.PostAsync("/api/v1/auth/forgot-password", new { email = UserEmail }).Expect(200);
        var admin = await Server.AdminAsync();
        var newest = (await admin.GetAsync("/api/admin/mail").Expect(200))["data.0.id"];
        var email = await admin.GetAsync($"/api/admin/mail/{newest}").Expect(200);
        Assert.Equal("Back in a minute", email["data.subject"]);
        Assert.Matches(@"Hi,\s+go to http", email["data.text"]);
    }

    [Fact]
    public async Task Set_up_a_provider()
    {
        var github = await Server.UseProviderAsync("github");
        await Server.SetAsync(("oauth2.github.client_id", ""), ("oauth2.github.client_secret", ""));
        await using var proxy = await StartAsync("Sign-in methods", "Providers");
        await Page.GetByRole(AriaRole.Link, new() { Name = "GitHub" }).ClickAsync();
        await Page.Field("Client ID").TypeOverAsync(ProviderDouble.ClientId, KeyGapMs);
        await Page.Field("Client secret").TypeOverAsync(ProviderDouble.ClientSecret, KeyGapMs);
        await Page.SaveAsync();

        // The double refuses any other ID or secret.
        AllowOrigin(github.Url);
        await Page.GotoAsync("/account/sign-in");
        await Page.Button("Continue with GitHub").ClickAsync();
        await Expect(Page.Button("Sign out")).ToBeVisibleAsync();
    }

    [Fact]
    public async Task Add_a_user_and_find_them()
    {
        await using var proxy = await StartAsync("Users");
        await Page.Link("New user").ClickAsync();
        await Page.Field("Email").TypeOverAsync(UserEmail, KeyGapMs);
        await Page.Field("Password").TypeOverAsync(Phrase, KeyGapMs);
        await Page.Keyboard.PressAsync("Enter");
        await Page.ShowsAsync("User created");
        await Server.LoginAsync(password: Phrase);

        await Server.RegisterAsync("bob@example.com");
        await Page.GetByRole(AriaRole.Dialog, new() { Name = "User", Exact = true }).GetByLabel("Close").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Dialog)).ToBeHiddenAsync();
        await Page.GetByRole(AriaRole.Searchbox).First.TypeOverAsync("bob@ex", KeyGapMs);
        await Expect(Page.Link(UserEmail)).ToBeHiddenAsync();
        await Expect(Page.Link("bob@example.com")).ToBeVisibleAsync();
    }

    private async Task<SlowProxy> StartAsync(string place, string? tab = null)
    {
        var proxy = await OpenSlowlyAsync("/studio/webhooks", TimeSpan.FromMilliseconds(200));
        await Page.GoAsync(place, tab);
        return proxy;
    }

    private ILocator FieldOf(Setting setting) => Page.Locator($"[id='setting-{setting.Key}'] input").First;
}
