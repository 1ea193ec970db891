using System.Text.RegularExpressions;
using Npgsql;

namespace Studio.Tests.Releases;

/// <summary>Fills new storage from a release's files, which stay untouched.</summary>
internal static partial class ReleasedStorage
{
    /// <summary>When the tests run on PostgreSQL, the folder is moved there as an operator would move it.</summary>
    public static async Task<TestStorage> FromDataFolderAsync(Release release)
    {
        var storage = await TestStorage.CreateAsync();
        Directory.CreateDirectory(storage.DataDirectory);
        foreach (var file in new DirectoryInfo(release.SqliteFolder).GetFiles())
            file.CopyTo(Path.Combine(storage.DataDirectory, file.Name));

        if (storage.Variables.TryGetValue("STUDIO_DATABASE_URL", out var url))
        {
            var onSqlite = new Dictionary<string, string> { ["STUDIO_DATA_DIR"] = storage.DataDirectory };
            await CommandLine.RunAsync(onSqlite, ["database", "copy", "--to", url]).Succeeds("Copied");
        }
        return storage;
    }

    public static async Task<TestStorage> FromBackupAsync(Release release)
    {
        var storage = await TestStorage.CreateAsync();
        await CommandLine.RunAsync(storage.Variables, ["restore", release.Backup]).Succeeds();
        return storage;
    }

    public static async Task<TestStorage> FromDumpAsync(Release release)
    {
        var storage = await TestStorage.CreateAsync();
        storage.Variables["STUDIO_MASTER_KEY"] = (await File.ReadAllTextAsync(release.PostgresKey)).Trim();

        // The dump changes its connection's search path, so that connection must not be used again.
        await using var connection = new NpgsqlConnection($"{storage.Variables["STUDIO_DATABASE_URL"]};Pooling=false");
        await connection.OpenAsync();
        await using var load = new NpgsqlCommand(
            PsqlCommand().Replace(await File.ReadAllTextAsync(release.PostgresDump), ""),
            connection
        );
        await load.ExecuteNonQueryAsync();
        return storage;
    }

    [GeneratedRegex(@"^\\(un)?restrict .*$", RegexOptions.Multiline)]
    private static partial Regex PsqlCommand();
}
