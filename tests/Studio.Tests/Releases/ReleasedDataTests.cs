using System.Text.Json.Nodes;
using Studio.Auth.Platform.Settings;

namespace Studio.Tests.Releases;

/// <summary>What any release has made opens whole in this version.</summary>
public sealed class ReleasedDataTests
{
    public static TheoryData<string> Versions => [.. Release.Versions];

    public static MatrixTheoryData<string, string> Exports => new(Release.Versions, ["jsonl", "csv"]);

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Everything_in_the_data_folder_works(string version)
    {
        var release = Release.Of(version);

        await Stage.ReplayAsync(
            await ReleasedStorage.FromDataFolderAsync(release),
            Recording.Read(release.SqliteNotes)
        );
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Everything_in_the_backup_works(string version)
    {
        Assert.SkipWhen(TestStorage.UsesPostgres, "Backups are for SQLite.");
        var release = Release.Of(version);

        await Stage.ReplayAsync(await ReleasedStorage.FromBackupAsync(release), Recording.Read(release.SqliteNotes));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Everything_in_the_PostgreSQL_dump_works(string version)
    {
        Assert.SkipUnless(TestStorage.UsesPostgres, "It needs PostgreSQL to load into.");
        var release = Release.Of(version);

        await Stage.ReplayAsync(await ReleasedStorage.FromDumpAsync(release), Recording.Read(release.PostgresNotes));
    }

    [Theory]
    [MemberData(nameof(Exports))]
    public async Task The_exported_users_sign_in_after_an_import(string version, string format)
    {
        var release = Release.Of(version);
        await using var stage = await Stage.StartAsync(await TestStorage.CreateAsync(), TestServer.NewClock());

        await stage.ImportAsync(release.Export(format));

        await Recording.Read(release.SqliteNotes).UseImportedAsync(stage);
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task The_configuration_file_gives_a_new_server_every_value_in_it(string version)
    {
        var file = Release.Of(version).Config;
        await using var server = await TestServer.StartAsync();

        await server.RunAsync("config", "apply", file).Succeeds();

        var exported = (await server.RunAsync("config", "export").Succeeds()).Output;
        var wanted = ValuesIn(JsonNode.Parse(await File.ReadAllTextAsync(file))).ToList();
        Assert.Contains(wanted, value => value.EndsWith(Features.EditedSettings.AppName, StringComparison.Ordinal));
        Assert.Empty(wanted.Except(ValuesIn(JsonNode.Parse(exported))));
    }

    // A file has no secrets, and its format's version may go up.
    private static IEnumerable<string> ValuesIn(JsonNode? node) =>
        node switch
        {
            JsonObject members => members.SelectMany(member => ValuesIn(member.Value)),
            JsonArray items => items.SelectMany(ValuesIn),
            JsonValue value when $"{value}" != Setting.Mask && value.GetPath() != "$.version" =>
            [
                $"{value.GetPath()} = {value}",
            ],
            _ => [],
        };
}
