namespace Studio.E2E.Administration;

public sealed class CollectionDraftTests : BrowserTest
{
    private const string Staff = "/api/collections/staff";

    [Fact]
    public async Task Unsaved_fields_come_back_after_a_reload_and_can_be_saved()
    {
        await StartAFieldAsync();

        await ReloadAsync();

        await Expect(Page.Field("Name").Nth(1)).Not.ToBeEditableAsync();
        await Expect(Page.Field("Name").Nth(2)).ToBeEditableAsync();
        await Page.SaveAsync();
        Assert.Matches("desk.*floor.*number", await FieldsAsync());
    }

    [Fact]
    public async Task Fields_that_come_back_do_not_overwrite_what_someone_else_saved_meanwhile()
    {
        await StartAFieldAsync();
        await (await Server.AdminAsync())
            .PatchAsync(Staff, """{"fields": [{"name": "theirs", "type": "text"}]}""")
            .Expect(200);

        await ReloadAsync();
        await Page.Button("Save changes").ClickAsync();

        await Page.ShowsAsync("Someone else changed these fields");
        Assert.Contains("theirs", await FieldsAsync(), StringComparison.Ordinal);
    }

    private async Task StartAFieldAsync()
    {
        await Server.CreateCollectionAsync(
            "staff",
            new
            {
                name = "desk",
                type = "text",
                options = new { max = 8 },
            }
        );
        await OpenAsync("/studio/collections/staff");
        await Page.Button("Add field").ClickAsync();
        await Page.Field("Name").Nth(2).FillAsync("floor");
        await Page.Field("Type").Nth(2).ChooseAsync("Number");
        await Expect(Page.Field("Min")).ToBeVisibleAsync();
    }

    private async Task ReloadAsync()
    {
        Page.Dialog += async (_, dialog) => await dialog.AcceptAsync();
        await Page.ReloadAsync();
        await Page.ShowsAsync("Your unsaved changes are back");
    }

    private async Task<string> FieldsAsync() =>
        (await (await Server.AdminAsync()).GetAsync(Staff).Expect(200))["data.fields"];
}
