namespace Studio.E2E.Organizations;

public sealed class OrganizationTests : BrowserTest
{
    private const string Bob = "bob.with-a-rather-long-address@research-and-development.example.com";

    [Fact]
    public async Task An_owner_manages_members_policy_and_rules()
    {
        await Server.UseMailServerAsync();
        var alice = await Server.SignUpAsync();
        var bob = await Server.AddMemberAsync(alice, Bob);
        await Server.EnrolPhoneAsync(alice.Api);
        await OpenAsync($"/studio/users?user={alice.Id}");
        await Page.Link("alice's organization").ClickAsync();

        await Page.Button($"Edit {UserEmail}").ClickAsync();
        await Page.ConfirmAsync("Remove", "Remove member");
        await Expect(Page.Locator(".drawer .problem")).ToContainTextAsync("admin");
        await Page.Button("Close").ClickAsync();
        await Page.Button($"Edit {Bob}").ClickAsync();
        await Page.Field("Role").ChooseAsync("Operator");
        await Page.Field("Labels").PressSequentiallyAsync("billing\neu\n");
        await Expect(Page.Button("Remove the label eu")).ToBeVisibleAsync();
        await Page.InspectAsync("organization-member");
        await Page.Button("Save member").ClickAsync();
        await Page.ShowsAsync("Member saved");
        Assert.Matches("(?s)(?=.*operator)(?=.*billing)", (await bob.Api.GetAsync("/v1/whoami").Expect(200)).Body);

        await Page.Tab("Second factor").ClickAsync();
        await Page.Field("Require a second factor").CheckAsync();
        await Page.Field("Grace period in days").FillAsync("soon");
        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("Must be from 0 to 365");
        await Page.Field("Grace period in days").FillAsync("7");
        await Page.Tab("Members").ClickAsync();
        await Page.Button("Cancel").ClickAsync();
        await Expect(Page.Button("Cancel")).ToBeHiddenAsync();
        await Page.InspectAsync("organization-policy");
        await Page.SaveAsync();
        await Page.ShowsAsync("1 not set up");

        await Page.Tab("Environments").ClickAsync();
        await AddAsync("Environment name", "Staging EU", "Add environment", "staging-eu");
        await Page.InspectAsync("organization-environments");
        await Page.Tab("Provider rules").ClickAsync();
        await AddAsync("Workspace domain", "example.com", "Add rule", "joins as reader");
        await Page.InspectAsync("organization-rules");
        await Page.ConfirmAsync("Remove the rule for example.com", "Remove rule");
        await Page.ShowsAsync("No rules");

        await Page.Tab("Members").ClickAsync();
        await AddAsync("Email address to invite", "carol@example.com", "Invite", "Invitation sent");
        await Page.InspectAsync("organization");
        await Page.GetByLabel("Only those who have not set up").CheckAsync();
        await Expect(Page.Link(UserEmail)).ToBeHiddenAsync();

        await Page.Button("Revoke the invitation for carol@example.com").ClickAsync();
        await Page.ShowsAsync("No open invitations");
        await Page.Button($"Edit {Bob}").ClickAsync();
        await Page.ConfirmAsync("Remove", "Remove member");
        await Page.ShowsAsync("Everyone is set up");
        await bob.Api.GetAsync("/v1/whoami").Expect(401);
    }

    [Fact]
    public async Task Organizations_are_created_found_and_deleted_and_a_viewer_only_looks()
    {
        var alice = await Server.SignUpAsync();
        await OpenAsync("/studio/organizations");
        await Page.Button("New organization").ClickAsync();
        await Page.Button("Create organization").ClickAsync();
        await Page.ShowsAsync("Is required");
        await AddAsync("Name", "Acme", "Create organization", "No members yet");
        await Page.Tab("Rename or delete").ClickAsync();
        await AddAsync("Name", "Northwind", "Rename", "Organization renamed");
        await Page.Link("All organizations").ClickAsync();
        await Page.ShowsAsync("alice's organization");
        await Page.InspectAsync("organizations");

        await Page.Field("Search by name or ID").FillAsync("north");
        await Expect(Page.Link("alice's organization")).ToBeHiddenAsync();
        await Page.Link("Northwind").ClickAsync();
        await Page.Tab("Rename or delete").ClickAsync();
        await Page.ConfirmAsync("Delete", "Delete organization");
        await Page.ShowsAsync("1–1 of 1");

        await Server.AddAdminAsync("viewer@example.com", "viewer");
        await Context.ClearCookiesAsync();
        await OpenAsync($"/studio/organizations/{alice.OrgId}", "viewer@example.com");
        await Page.ShowsAsync(UserEmail);
        await Expect(Page.Tab("Rename or delete")).ToBeHiddenAsync();
        foreach (
            var (tab, text) in new[]
            {
                ("Members", "No open invitations"),
                ("Environments", "Such as"),
                ("Provider rules", "No rules"),
                ("Second factor", "Days to trust"),
            }
        )
        {
            await Page.Tab(tab).ClickAsync();
            await Page.ShowsAsync(text);
            await Expect(Page.Locator(".organization section button")).ToHaveCountAsync(0);
        }
        await Expect(Page.Field("Grace period in days")).ToBeDisabledAsync();
    }

    [Fact]
    public async Task An_unsaved_policy_comes_back_after_a_reload()
    {
        var alice = await Server.SignUpAsync();
        Page.Dialog += async (_, dialog) => await dialog.AcceptAsync();
        await OpenAsync($"/studio/organizations/{alice.OrgId}?section=second-factor");
        await Page.Field("Grace period in days").FillAsync("21");
        await Page.Field("Passkey").UncheckAsync();
        await Page.Field("Require a second factor").CheckAsync();
        await Expect(Page.Locator("[data-changes*='\"Required\":true']")).ToBeAttachedAsync();

        await Page.ReloadAsync();

        await Page.ShowsAsync("Your unsaved changes are back");
        await Expect(Page.Field("Require a second factor")).ToBeCheckedAsync();
        await Expect(Page.Field("Passkey")).Not.ToBeCheckedAsync();
        await Page.SaveAsync();
        var policy = await (await Server.AdminAsync()).GetAsync($"/api/admin/organizations/{alice.OrgId}/policy");
        Assert.Equal("21", policy["grace_period_days"]);
    }

    private async Task AddAsync(string field, string text, string button, string result)
    {
        await Page.Field(field).FillAsync(text);
        await Page.Button(button).ClickAsync();
        await Page.ShowsAsync(result);
    }
}
