using Studio.Auth.Administration.Templates;

namespace Studio.E2E.Messaging;

public sealed class MailPageTests : BrowserTest
{
    private const string Markup = "<img src=x onerror=alert(1)><b>山田</b>";

    private IFrameLocator Frame => Page.FrameLocator("iframe");

    [Fact]
    public async Task An_edited_template_is_what_gets_delivered_and_a_name_stays_text()
    {
        await Server.UseMailServerAsync();
        await Server.SetAsync(("app.url", "https://app.example.com"), ("links.sessions.reset", "/reset?from=mail"));
        var user = await Server.RegisterAsync();
        await user.Api.PatchAsync("/api/v1/auth/me", new { name = Markup }).Expect(200);
        await OpenAsync("/studio/settings/templates");
        foreach (var template in MailTemplates.All)
            await Expect(Page.Link(template.Title)).ToBeVisibleAsync();
        await Page.InspectAsync("templates");

        await Page.Link("Reset password").ClickAsync();
        await Expect(Frame.GetByText("Choose a password")).ToBeVisibleAsync();
        await Expect(Page.Locator("iframe")).ToHaveAttributeAsync("sandbox", "");
        await Page.InspectAsync("template");

        await Page.Field("Subject").FillAsync("Let's get you back in & running");
        await Page.Field("Body").FillAsync("<p>Hello !</p>");
        await Page.ShowsAsync("must show {{link}}");
        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("Not saved");

        await Page.Field("Body").FillAsync("<p>Hello !</p><a href=\"{{link}}\">Go</a>");
        await Page.Field("Body").EvaluateAsync("field => field.setSelectionRange(9, 9)");
        await Page.Button("{{name}}").ClickAsync();
        await Expect(Frame.GetByText("Hello Sample User!")).ToBeVisibleAsync();
        await Page.Button("Send test").ClickAsync();
        await Page.ShowsAsync("The mail server accepted the email");
        Assert.Contains(
            "Hello Sample User!",
            (await Server.LastMailAsync("back in", AdminEmail)).Text,
            StringComparison.Ordinal
        );
        await Page.SaveAsync();

        await Server.Anonymous.PostAsync("/api/v1/auth/forgot-password", new { email = UserEmail }).Expect(200);
        var mail = await Server.LastMailAsync("back in");
        Assert.Equal("Let's get you back in & running", mail.Subject);
        Assert.Contains("Hello &lt;img src=x", mail.Html, StringComparison.Ordinal);
        Assert.Contains(
            $"href=\"https://app.example.com/reset?from=mail&amp;token={mail.Token}\"",
            mail.Html,
            StringComparison.Ordinal
        );

        await Page.Button("Reset to default").ClickAsync();
        await Page.SaveAsync();
        await Server.ResetTokenAsync();

        await Page.GotoAsync($"/studio/users?user={user.Id}");
        await Expect(Page.GetByRole(AriaRole.Heading, new() { Level = 2 })).ToHaveTextAsync(Markup);
    }

    [Fact]
    public async Task A_variable_is_inserted_from_the_keyboard_and_the_preview_has_both_parts()
    {
        await OpenAsync("/studio/settings/templates/reset");
        await Page.Field("Subject").FillAsync("For  at ");
        await Page.Field("Subject").EvaluateAsync("field => field.setSelectionRange(4, 4)");
        await Page.Button("{{email}}").PressAsync("Space");
        await Page.Keyboard.PressAsync("End");
        await Page.Button("{{appName}}").PressAsync("Enter");

        await Expect(Page.Field("Subject")).ToHaveValueAsync("For {{email}} at {{appName}}");
        await Expect(Frame.GetByText("For user@example.com at Auth Studio").Last).ToBeVisibleAsync();
        await Page.GetByRole(AriaRole.Checkbox, new() { Name = "Plain text" }).ClickAsync();
        await Expect(Page.Locator(".mail-view pre")).ToContainTextAsync("Someone asked to reset");

        await Page.SaveAsync();
        await Page.Link("All templates").ClickAsync();
        await Expect(Page.GetByRole(AriaRole.Row).Filter(new() { HasText = "For {{email}} at Auth Studio" }))
            .ToContainTextAsync("Edited");
    }

    [Fact]
    public async Task The_password_survives_a_save_but_not_a_change_of_host_and_a_test_names_its_cause()
    {
        var mail = await Server.UseMailServerAsync(MailEncryption.StartTls, needsSignIn: true);
        await Server.SetAsync(
            ("smtp.user", TestMailServer.User),
            ("smtp.pass", TestMailServer.Password),
            ("smtp.ca_certificate", TestMailServer.CertificatePem)
        );
        await OpenAsync("/studio/settings/mail");

        await Page.Field("Sender").FillAsync("hello@example.com");
        await Page.SaveAsync();
        await Page.Button("Send test").ClickAsync();
        await Page.ShowsAsync("The mail server accepted the email");
        Assert.Contains("hello@example.com", Assert.Single(mail.Received).From, StringComparison.Ordinal);

        await Page.Field("Host").FillAsync("localhost");
        await Expect(Page.Button("Send test")).ToBeDisabledAsync();
        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("Must be entered again");
        await Page.Button("Discard").ClickAsync();

        mail.RefuseWith = 550;
        await Page.Button("Send test").ClickAsync();
        await Page.ShowsAsync("refused for the test");
        await Page.InspectAsync("mail-server-refused");

        await Server.RegisterAsync();
        await Server.DeliverMailAsync();
        await Page.GoAsync("Logs", "Email");
        await Expect(Page.Heading()).ToHaveTextAsync("Email log");
        await Expect(Page.Locator("tbody tr")).ToContainTextAsync("refused for the test");
        await Page.InspectAsync("mail-log");
        mail.RefuseWith = null;
        await Page.Button("Retry").ClickAsync();
        await Page.ShowsAsync("Queued again");
        await Server.LastMailAsync("Verify");
        await Page.Button("Refresh").ClickAsync();
        await Expect(Page.Locator("tbody .badge")).ToHaveTextAsync("Sent");
    }

    [Fact]
    public async Task Support_from_the_drawer_and_a_link_followed_from_the_inbox()
    {
        await Context.GrantPermissionsAsync(["clipboard-read", "clipboard-write"]);
        await Server.SetAsync(("app.name", "会員ポータル"));
        var user = await Server.RegisterAsync();
        await user.Api.PostAsync("/api/v1/auth/api-keys", new { name = "Nightly export" }).Expect(201);
        await AuthenticatorApp.EnrolAsync(Server, user);
        await OpenAsync($"/studio/users?user={user.Id}&tab=sign_in");
        await Page.ShowsAsync("10 of 10 recovery codes left");
        await Page.Button("Revoke Nightly export").ScrollIntoViewIfNeededAsync();
        await Page.InspectAsync("user-factors");

        await Page.PickAsync("More", "Impersonate");
        await Page.ShowsAsync("Token copied");
        await Page.Tab("Sessions").ClickAsync();
        await Page.ShowsAsync("An admin's impersonation");
        var token = await Page.EvaluateAsync<string>("navigator.clipboard.readText()");
        Assert.Equal(user.Id, $"{Jwt.Claims(token)["sub"]}");
        await Server.Anonymous.WithToken(token).MeAsync().Expect(200);

        await Page.Tab("Sign-in").ClickAsync();
        await Page.ConfirmAsync("Revoke Nightly export", "Revoke key");
        await Page.ShowsAsync("API key revoked");
        Assert.Single(await Server.AuditAsync("api_key.revoked"));
        await Page.ConfirmAsync("Remove second factors", "Remove all");
        await Page.ShowsAsync("Second factors removed");
        await Server.LoginAsync();

        await Page.Button("Send password reset").ClickAsync();
        await Page.ShowsAsync("A link to choose a password is on its way");
        await Page.GotoAsync("/studio/mail/inbox");
        await Page.Link("Reset password").ClickAsync();
        var button = Frame.GetByRole(AriaRole.Link, new() { Name = "Choose a password" });
        await Expect(button).ToBeVisibleAsync();
        await Page.InspectAsync("inbox");
        var opened = await Context.RunAndWaitForPageAsync(() => button.ClickAsync());
        await Expect(opened.Locator("input[type=password]").First).ToBeVisibleAsync();
    }

    [Fact]
    public async Task A_public_server_with_no_mail_server_says_so_until_it_has_one()
    {
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", "http://auth.example.com"));
        await OpenAsync("/studio/users");
        await Page.Link("Set up a mail server").ClickAsync();
        await Page.Field("Host").FillAsync("127.0.0.1");
        await Page.SaveAsync();
        await Page.Link("Users").ClickAsync();
        await Page.ShowsAsync("No users yet");
        await Expect(Page.Link("Set up a mail server")).ToBeHiddenAsync();
    }
}
