using System.Text;

namespace Studio.E2E.Operations;

public sealed class ImportTests : BrowserTest
{
    // Django 3.2.25 made it from "lètmein".
    private const string Hash = "bcrypt$$2b$04$PVkZE8rFnYAoMrv3V/9XqOsiSBUeU6GCjaaPmgYe6znlR0fXBFSu.";

    [Fact]
    public async Task A_file_is_previewed_then_imported_and_its_users_open_by_their_own_ids()
    {
        var others = Enumerable.Range(0, 2500).Select(number => $";user{number}@example.com;;;{Hash};2020-01-01");
        var csv =
            $"id;E-mail;Name;Verified;Password hash;Created\nauth0|a/b?c;{UserEmail};Алиса;yes;{Hash}\n;bob@example.com\n;nobody\n{string.Join('\n', others)}";
        await OpenAsync("/studio/users");
        await Page.Link("Import").ClickAsync();

        await Page.Field("Files")
            .UploadAsync(
                new FilePayload
                {
                    Name = "people.csv",
                    MimeType = "text/csv",
                    Buffer = CodePagesEncodingProvider.Instance.GetEncoding(1251)!.GetBytes(csv),
                }
            );
        await Page.ShowsAsync("line 2 does not fit");
        await Page.Field("Encoding").FillAsync("windows-1251");
        await Page.InspectAsync("import-options");
        await Page.Button("Preview").ClickAsync();

        await Expect(Page.Button("Import 2,502 users")).ToBeVisibleAsync();
        await Page.ShowsAsync("people.csv, line 4");
        await Page.InspectAsync("import-preview");
        await Server.TryLoginAsync(UserEmail, "lètmein").Expect(401);

        // The bar may be gone before anyone looks, so its values are recorded as they come.
        await Page.EvaluateAsync(
            """
            window.shares = [];
            new MutationObserver(() => shares.push(document.querySelector('[role=progressbar]')?.ariaValueNow)).observe(document.body, { subtree: true, childList: true, attributes: true });
            """
        );
        await Page.Button("Import 2,502 users").ClickAsync();
        await Expect(Page.Link("Show users")).ToBeVisibleAsync();
        await Page.ShowsAsync("2,502 added");
        Assert.True(await Page.EvaluateAsync<bool>("shares.some(share => share > 0 && share < 100)"));
        await Server.LoginAsync(UserEmail, "lètmein");

        await Page.Link("Show users").ClickAsync();
        await Page.Link(UserEmail).ClickAsync();
        await Page.ReloadAsync();
        await Expect(Page.Locator(".drawer")).ToContainTextAsync("auth0|a/b?c");
    }

    [Fact]
    public async Task A_file_larger_than_one_message_arrives_over_a_slow_network_and_another_can_take_its_place()
    {
        var rows = Enumerable.Range(0, 120).Select(number => $"user{number}@example.com,{new string('x', 10_000)}");
        await using var proxy = await OpenSlowlyAsync("/studio/import", TimeSpan.FromMilliseconds(200));

        await ChooseAsync("large.csv", string.Join('\n', rows.Prepend("email,notes")));
        await Expect(Page.Button("Import 120 users")).ToBeVisibleAsync();
        await ChooseAsync("small.csv", $"email\n{UserEmail}");
        await Expect(Page.Button("Import 1 user")).ToBeVisibleAsync();

        async Task ChooseAsync(string name, string csv)
        {
            var picker = await Page.RunAndWaitForFileChooserAsync(() => Page.Locator(".file-drop").ClickAsync());
            await picker.SetFilesAsync(
                new FilePayload
                {
                    Name = name,
                    MimeType = "text/csv",
                    Buffer = Encoding.UTF8.GetBytes(csv),
                }
            );
        }
    }
}
