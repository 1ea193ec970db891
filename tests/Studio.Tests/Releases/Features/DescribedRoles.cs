namespace Studio.Tests.Releases.Features;

internal sealed class DescribedRoles : IRecordedFeature
{
    private const string Description = "Reads the books";

    public async Task MakeAsync(Stage stage, Notes notes)
    {
        var admin = await stage.Server.AdminAsync();
        await admin.PostAsync("/api/admin/roles", new { name = "auditor", description = Description }).Expect(200);
    }

    public async Task UseAsync(Stage stage, Notes notes)
    {
        var admin = await stage.Server.AdminAsync();
        var roles = await admin.GetAsync("/api/admin/roles").Expect(200);
        Assert.Contains(Description, roles.Each("data", "description"));
    }
}
