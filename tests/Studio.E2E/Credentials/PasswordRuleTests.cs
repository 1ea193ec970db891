namespace Studio.E2E.Credentials;

/// <summary>With default settings, each of the Studio's forms refuses a password that the APIs would take.</summary>
public sealed class PasswordRuleTests : BrowserTest
{
    private const string Common = "secret123";
    private const string Refusal = "too common";

    [Fact]
    public async Task A_common_password_is_refused_for_a_user()
    {
        var user = await Server.RegisterAsync();
        await OpenAsync("/studio/users");
        await Page.Link("New user").ClickAsync();
        await Page.SubmitCredentialsAsync("Create user", "bob@example.com", Common);
        await Page.ShowsAsync(Refusal);
        await Page.Field("Password").FillAsync(Password);
        await Page.Button("Create user").ClickAsync();
        await Page.ShowsAsync("User created");

        await Page.GotoAsync($"/studio/users?user={user.Id}&tab=sign_in");
        await Page.Field("New password").FillAsync(Common);
        await Page.ConfirmAsync("Set password", "Set and sign out");
        await Page.ShowsAsync(Refusal);

        await Server.LoginAsync();
        await Server.LoginAsync("bob@example.com");
    }

    [Fact]
    public async Task A_common_password_is_refused_for_an_admin()
    {
        await OpenAsync("/studio/account");
        await Page.Field("Current password").FillAsync(Password);
        await Page.Field("New password").FillAsync("Auth-Studio-2031");
        await Page.Button("Change password").ClickAsync();
        await Page.ShowsAsync("too close to the email address or to a name of this site");

        await Page.GotoAsync("/studio/settings/admins");
        await Page.Button("Add admin").ClickAsync();
        await Page.SubmitCredentialsAsync("Create admin", "second@example.com", Common);
        await Page.ShowsAsync(Refusal);

        await Server.AdminTokenAsync(AdminEmail);
    }
}
