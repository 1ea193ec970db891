using System.Text.Json.Nodes;

namespace Studio.E2E.Operations;

public sealed class ExportTests : BrowserTest
{
    [Fact]
    public async Task The_Users_page_exports_what_it_lists_and_the_export_page_a_whole_collection()
    {
        await Server.RegisterAsync();
        await Server.RegisterAsync("bob@example.com");
        await OpenAsync("/studio/users?q=bob&verified=no");

        var matching = await Page.RunAndWaitForDownloadAsync(() => Page.PickAsync("Export", "Matching users as CSV"));
        Assert.EndsWith(".csv", matching.SuggestedFilename, StringComparison.Ordinal);
        var row = Assert.Single((await File.ReadAllLinesAsync(await matching.PathAsync()))[1..]);
        Assert.Contains("bob@example.com", row, StringComparison.Ordinal);

        await Page.Tab("Import and export").ClickAsync();
        var all = await Page.RunAndWaitForDownloadAsync(() => Page.Link("Download JSON Lines").ClickAsync());
        var lines = await File.ReadAllLinesAsync(await all.PathAsync());
        Assert.Equal([UserEmail, "bob@example.com"], lines.Select(line => $"{JsonNode.Parse(line)?["email"]}").Order());
        await Page.InspectAsync("import");
    }

    [Fact]
    public async Task A_link_that_this_session_was_not_given_opens_the_page_and_exports_nothing()
    {
        await Server.AddAdminAsync("support@example.com", "support");
        await OpenAsync("/studio/import", "support@example.com");
        var theirs = await Page.Link("Download CSV").GetAttributeAsync("href");
        await Context.ClearCookiesAsync();
        await OpenAsync("/studio/users");

        foreach (var link in new[] { theirs, "studio/users/export", "studio/users/export?key=guess" })
        {
            await Page.GotoAsync($"/{link}");
            await Expect(Page.Heading()).ToHaveTextAsync("Users");
        }

        Assert.Empty(await Server.AuditAsync("users.exported"));
    }

    [Fact]
    public async Task A_log_downloads_for_a_script_with_the_cookie_but_not_for_another_sites_link()
    {
        await OpenAsync("/studio/users");
        var cookie = (await Context.CookiesAsync()).Single(cookie => cookie.Name == "studio_admin");
        var admin = Server.Anonymous.With("Cookie", $"{cookie.Name}={cookie.Value}");

        await admin.With("Sec-Fetch-Site", "cross-site").GetAsync("/studio/audit/export").Expect(302);
        Assert.Empty(await Server.AuditAsync("admin.log_exported"));

        await admin.GetAsync("/studio/audit/export").Expect(200);
        Assert.Single(await Server.AuditAsync("admin.log_exported"));
    }

    [Fact]
    public async Task A_link_stops_working_when_its_admin_loses_the_role()
    {
        var (id, _) = await Server.AddAdminAsync("support@example.com", "support");
        await OpenAsync("/studio/import", "support@example.com");
        var link = $"/{await Page.Link("Download CSV").GetAttributeAsync("href")}";
        Assert.Equal(200, (await Context.APIRequest.GetAsync(link)).Status);

        var owner = await Server.AdminAsync();
        await owner.PatchAsync($"/api/admin/admins/{id}", new { role = "viewer" }).Expect(200);

        Assert.Equal(403, (await Context.APIRequest.GetAsync(link)).Status);
    }
}
