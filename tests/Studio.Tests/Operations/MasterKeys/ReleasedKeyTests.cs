using Studio.Auth.Platform.Secrets;
using Studio.Tests.Releases;

namespace Studio.Tests.Operations.MasterKeys;

public sealed class ReleasedKeyTests
{
    public static TheoryData<string> Versions => [.. Release.Versions];

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Everything_in_a_released_data_folder_works_after_the_master_key_is_rotated(string version)
    {
        var release = Release.Of(version);
        var storage = await ReleasedStorage.FromDataFolderAsync(release);

        var run = await CommandLine.RunAsync(storage.Variables, ["master-key", "rotate"]).Succeeds("Rotated");

        Assert.DoesNotContain("could not open", run.Errors, StringComparison.Ordinal);
        await Stage.ReplayAsync(storage, Recording.Read(release.SqliteNotes));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Everything_in_a_released_PostgreSQL_dump_works_after_the_master_key_is_rotated(string version)
    {
        Assert.SkipUnless(TestStorage.UsesPostgres, "It needs PostgreSQL to load into.");
        var release = Release.Of(version);
        var storage = await ReleasedStorage.FromDumpAsync(release);
        var next = MasterKey.GenerateText();

        var shell = new Dictionary<string, string>(storage.Variables) { ["STUDIO_NEW_MASTER_KEY"] = next };
        await CommandLine.RunAsync(shell, ["master-key", "rotate"]).Succeeds("Rotated");
        storage.Variables["STUDIO_MASTER_KEY"] = next;

        await Stage.ReplayAsync(storage, Recording.Read(release.PostgresNotes));
    }
}
