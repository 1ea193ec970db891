namespace Studio.Tests.SignIn.Gate;

internal static class DryRuns
{
    /// <summary>Whom saving these settings would keep out, as "reason: count".</summary>
    public static async Task<List<string>> StrandedByAsync(
        this TestServer server,
        params (string Key, object Value)[] settings
    )
    {
        var preview = await (await server.AdminAsync())
            .PostAsync("/api/admin/settings/dry-run", settings.ToDictionary())
            .Expect(200);
        return
        [
            .. preview
                .Each("stranded", "reason")
                .Zip(preview.Each("stranded", "count"), (reason, count) => $"{reason}: {count}"),
        ];
    }
}
