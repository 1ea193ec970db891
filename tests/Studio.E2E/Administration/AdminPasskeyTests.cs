namespace Studio.E2E.Administration;

public sealed class AdminPasskeyTests : BrowserTest
{
    [Fact]
    public async Task An_admin_adds_a_passkey_and_uses_it_as_second_step_alone_and_to_confirm()
    {
        var site = await UseLocalhostAsync();
        await Page.AddAuthenticatorAsync();
        await OpenAsync($"{site}/studio/account");
        await Page.Field("New passkey").FillAsync("Work laptop");
        await Page.Button("Add passkey").ClickAsync();
        await Page.Button("I have saved them").ClickAsync();
        await Page.InspectAsync("account-passkey");

        await SignOutAsync();
        await Page.SubmitCredentialsAsync("Sign in");
        await Expect(Page.Link("Use a recovery code")).ToBeVisibleAsync();
        await Page.InspectAsync("second-step-passkey");
        await Page.Button("Continue with a passkey").ClickAsync();
        await Page.SignedInAsAsync(AdminEmail);

        await SignOutAsync();
        await Page.Button("Sign in with a passkey").ClickAsync();
        await Page.SignedInAsAsync(AdminEmail);

        Server.Clock.Advance(TimeSpan.FromMinutes(16));
        await Page.ConfirmAsync("Remove the passkey Work laptop", "Remove passkey");
        await Page.Button("Use a passkey").ClickAsync();
        await Expect(Page.GetByText("Work laptop", new() { Exact = true })).ToBeHiddenAsync();

        async Task SignOutAsync()
        {
            await Context.ClearCookiesAsync();
            await Page.GotoAsync($"{site}/studio/account");
        }
    }
}
