namespace Studio.E2E.Operations;

public sealed class BackupPageTests : BrowserTest
{
    [Fact]
    public async Task An_owner_makes_a_backup_turns_the_schedule_on_and_deletes_the_backup()
    {
        await OpenAsync("/studio/settings/backups");
        await Page.ShowsAsync("No backups yet");

        await Page.Button("Back up now").ClickAsync();
        await Page.ShowsAsync("-manual.zip");
        var file = Assert.Single(Directory.GetFiles(Path.Combine(Server.DataDirectory, "backups")));
        await Page.Field("Back up on a schedule").ClickAsync();
        await Page.Button("Save changes").ClickAsync();
        await Page.ShowsAsync("Next backup");
        await Page.InspectAsync("backups");

        await Page.Button($"Delete {Path.GetFileName(file)}").ClickAsync();
        await Page.Button("Delete backup").ClickAsync();
        await Page.ShowsAsync("No backups yet");
        Assert.False(File.Exists(file));
    }
}
