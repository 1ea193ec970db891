namespace Studio.E2E.HostedPages;

public sealed class EveryHostedPageTests : BrowserTest
{
    [Fact]
    public async Task The_pages_before_sign_in()
    {
        AllowErrors("status of 400");
        await Server.SetAsync(
            ("app.name", "Northwind"),
            ("app.color", "#ffd60a"),
            ("app.logo_url", $"{Server.Url}/favicon.svg")
        );
        await Server.CreateCollectionAsync(
            "staff",
            new
            {
                name = "started",
                type = "date",
                required = true,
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
        await VisitAsync(
            "sign-up?collection=staff",
            "forgot",
            "resend",
            "reset?token=t",
            "verify?token=t",
            "magic?token=t",
            "confirm-email?token=t",
            "link?next=elsewhere"
        );

        await Page.GotoAsync("/account/sign-in");
        await Expect(Page.Button("Sign in")).ToHaveCSSAsync("background-color", "rgb(255, 214, 10)");
        await Expect(Page.Button("Sign in with a passkey")).ToBeHiddenAsync();
        await Page.EnterCredentialsAsync("Sign in");
        await InspectAsync("sign-in-refused", "Wrong email address");
        await Page.Button("Email me a sign-in link").ClickAsync();
        await InspectAsync("mail-sent", "Check your email");
    }

    [Fact]
    public async Task The_pages_after_sign_in()
    {
        await Server.RegisterAsync();
        await VisitAsync("sign-in");
        await Page.EnterCredentialsAsync("Sign in");
        await InspectAsync("profile", "Not verified");
        await VisitAsync("sessions", "password", "email", "secured", "sign-out", "totp");

        var app = new AuthenticatorApp(
            await Page.Link("open an app on this device").GetAttributeAsync("href") ?? "",
            Server.Clock
        );
        await Page.AnswerAsync("Six-digit code", app.Code(), "Turn on");
        await InspectAsync("recovery-codes", "Save your recovery codes");
        await Page.GotoAsync("/account/totp");
        await Page.GetByText("Stop using an authenticator app").ClickAsync();
        await InspectAsync("totp-on", "Remove authenticator app");
        await Page.Button("Sign out").ClickAsync();
        await Page.EnterCredentialsAsync("Sign in");
        await InspectAsync("second-step", "Six-digit code");
    }

    [Fact]
    public async Task The_pages_of_an_invited_member_with_an_SMS_factor()
    {
        await Server.UseMailServerAsync();
        await VisitAsync(
            $"invitation?token={await Server.InviteAsync(await Server.SignUpAsync("founder@example.com"), UserEmail)}"
        );
        await Page.AnswerAsync("Password", Password, "Create account and join");
        await InspectAsync("invitation-accepted", "You are a member now");

        await Server.EnrolPhoneAsync((await Server.LoginAsync()).Api);
        await Page.GotoAsync("/account/totp");
        await InspectAsync("totp-sms", "Code by SMS");
        await Page.Button("Sign out").ClickAsync();
        await Page.EnterCredentialsAsync("Sign in");
        await Page.Button("Text me a code").ClickAsync();
        await InspectAsync("second-step-sms", "Send a new code");
    }

    private async Task VisitAsync(params string[] pages)
    {
        foreach (var page in pages)
        {
            await Page.GotoAsync($"/account/{page}");
            await Page.InspectAsync($"account-{page.Split('?')[0]}");
        }
    }

    private async Task InspectAsync(string name, string onceItShows)
    {
        await Page.ShowsAsync(onceItShows);
        await Page.HasLoadedAsync();
        await Page.InspectAsync($"account-{name}");
    }
}
