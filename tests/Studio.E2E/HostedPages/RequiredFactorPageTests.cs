namespace Studio.E2E.HostedPages;

public sealed class RequiredFactorPageTests : BrowserTest
{
    [Fact]
    public async Task An_owner_is_told_whom_it_binds_and_then_sees_a_deadline_in_the_diagnosis()
    {
        var user = await Server.RegisterAsync();
        await OpenAsync("/studio/settings/second-factor");

        await Page.Field("Required in collections").ClickAsync();
        await Page.GetByRole(AriaRole.Option, new() { Name = "users", Exact = true }).ClickAsync();
        await Page.Keyboard.PressAsync("Escape");
        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("1 user would have 7 days to set up a second factor.");
        await Page.InspectAsync("required-factor-warning");
        await Page.Button("Save anyway").ClickAsync();
        await Expect(Page.GetByText("Unsaved changes", new() { Exact = true })).ToBeHiddenAsync();

        await Page.GotoAsync($"/studio/users?user={user.Id}");
        await Page.ShowsAsync("They have until");
        await Page.InspectAsync("required-factor-diagnosis");
    }

    [Fact]
    public async Task A_user_is_reminded_and_after_the_grace_period_enrols_to_finish_signing_in()
    {
        await Server.RegisterAsync();
        await Server.SetAsync(("second_factor.required_collections", "users"));
        await Page.GotoAsync("/account/sign-in");
        await Page.EnterCredentialsAsync("Sign in");
        await Page.ShowsAsync("requires a second factor from");
        await Page.InspectAsync("account-factor-reminder");

        await Server.SetAsync(("second_factor.grace_days", 0));
        await Page.GotoAsync("/account/sessions");
        await Page.EnterCredentialsAsync("Sign in");
        await Page.ShowsAsync("Set it up to finish signing in");
        await Page.HasLoadedAsync();
        await Page.InspectAsync("account-enrol");

        var app = new AuthenticatorApp(
            await Page.Link("open an app on this device").GetAttributeAsync("href") ?? "",
            Server.Clock
        );
        await Page.AnswerAsync("Six-digit code", app.Code(), "Turn on");
        await Page.Link("I have saved them").ClickAsync();
        await Expect(Page).ToHaveURLAsync($"{Server.Url}/account/sessions");
    }
}
