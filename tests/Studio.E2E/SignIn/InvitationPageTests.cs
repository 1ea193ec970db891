namespace Studio.E2E.SignIn;

public sealed class InvitationPageTests : BrowserTest
{
    [Fact]
    public async Task An_admin_sets_the_mode_and_mails_copies_and_revokes_invitations()
    {
        await Server.UseMailServerAsync();
        await OpenAsync("/studio/invitations");
        await Page.Field("Who can sign up").ChooseAsync("Invited people");
        await Page.ShowsAsync("Only invited email addresses");

        await InviteAsync("not an address", "Send invitation", "Must be a valid email address");
        await InviteAsync(UserEmail, "Send invitation", $"The invitation for {UserEmail}");
        await InviteAsync("bob@example.com", "Create link", "The invitation for bob@example.com");
        var copied = await Page.Button("Copy token").GetAttributeAsync("data-copy");
        await Page.InspectAsync("invitations");
        await Page.ConfirmAsync($"Revoke the invitation for {UserEmail}", "Revoke invitation");
        await Page.ShowsAsync("1–1 of 1");

        Task<Reply> RegisterAsync(string email, string? token) =>
            Server.Anonymous.PostAsync(
                "/api/v1/auth/register",
                new
                {
                    email,
                    password = Password,
                    invite_token = token,
                }
            );
        Assert.Empty(await Server.MailsAsync(to: "bob@example.com"));
        await RegisterAsync(UserEmail, (await Server.LastMailAsync("Create your")).Token)
            .Expect(400, "invite_not_redeemable");
        await RegisterAsync("bob@example.com", copied).Expect(201);

        await Page.Field("Collection").ChooseAsync("vault_users");
        await Page.ShowsAsync("No open invitations");
        await Expect(Page.Field("Who can sign up")).ToBeDisabledAsync();
        await Page.GotoAsync((await Server.InviteToRegisterAsync("vault_users"))["data.link"]);
        await Page.InspectAsync("account-vault-invitation");
    }

    [Fact]
    public async Task A_zero_knowledge_account_shows_its_keys_and_only_actions_that_work()
    {
        var user = await Server.VaultRegisterAsync();
        await OpenAsync($"/studio/users?collection=vault_users&user={user.Id}&tab=sign_in");
        await Page.ShowsAsync("64 MiB · iterations 3 · parallelism 4");
        await Page.ShowsAsync("efa1f375 d76194fa");
        await Page.InspectAsync("user-zero-knowledge");
        await Page.Tab("Sessions").ClickAsync();
        await Page.ShowsAsync("Laptop");
        await Page.Button("More").ClickAsync();
        await Expect(Page.MenuItem("Delete")).ToBeVisibleAsync();
        await Expect(Page.MenuItem("Impersonate")).ToHaveCountAsync(0);

        await Expect(
                Page.GetByRole(
                    AriaRole.Button,
                    new()
                    {
                        NameRegex = new(
                            "password|reset|invit|impersonat",
                            System.Text.RegularExpressions.RegexOptions.IgnoreCase
                        ),
                    }
                )
            )
            .ToHaveCountAsync(0);
    }

    private async Task InviteAsync(string email, string button, string outcome)
    {
        await Page.Field("Email address to invite").FillAsync(email);
        await Page.Button(button).ClickAsync();
        await Page.ShowsAsync(outcome);
    }
}
