using System.Diagnostics;
using Microsoft.Data.Sqlite;
using Npgsql;

namespace Studio.Tests.Releases;

/// <summary>Has this version make the files of a <see cref="Release"/>: those of PostgreSQL when the tests run on it, else the rest.</summary>
internal static class ReleaseRecorder
{
    public static async Task RecordAsync(Release release)
    {
        await using var stage = await Stage.StartAsync(await TestStorage.CreateAsync(), TestServer.NewClock());
        var recording = await Recording.MakeAsync(stage);
        var surface = Surface.Of(stage.Server);
        await stage.Server.StopAsync();

        if (TestStorage.UsesPostgres)
        {
            recording.Write(release.PostgresNotes);
            await DumpAsync(stage.Server, release);
            return;
        }

        recording.Write(release.SqliteNotes);
        await CopyDataFolderAsync(stage.Server, release);
        await stage.Server.RunAsync("backup", release.Backup).Succeeds();
        await stage.Server.RunAsync("users", "export", release.Export("jsonl"), "--with-hashes").Succeeds();
        await stage.Server.RunAsync("users", "export", release.Export("csv"), "--with-hashes").Succeeds();
        await File.WriteAllTextAsync(
            release.Config,
            (await stage.Server.RunAsync("config", "export").Succeeds()).Output
        );
        await File.WriteAllLinesAsync(release.Surface, surface.Lines);
    }

    private static async Task CopyDataFolderAsync(TestServer server, Release release)
    {
        // What the end of the server's process would do: here, pooled connections outlive the server.
        await using (
            var connection = new SqliteConnection(
                $"Data Source={Path.Combine(server.DataDirectory, "studio.db")};Pooling=false"
            )
        )
        {
            await connection.OpenAsync();
            await using var checkpoint = new SqliteCommand("PRAGMA wal_checkpoint(TRUNCATE)", connection);
            Assert.Equal(0L, await checkpoint.ExecuteScalarAsync());
        }

        Directory.CreateDirectory(release.SqliteFolder);
        foreach (
            var file in new DirectoryInfo(server.DataDirectory)
                .GetFiles()
                .Where(file => file.Extension is not (".db-wal" or ".db-shm"))
        )
        {
            file.CopyTo(Path.Combine(release.SqliteFolder, file.Name));
        }
    }

    private static async Task DumpAsync(TestServer server, Release release)
    {
        new FileInfo(release.PostgresDump).Directory?.Create();
        File.Copy(Path.Combine(server.DataDirectory, "master.key"), release.PostgresKey);

        // Plain statements load into any later PostgreSQL, with no client program.
        var database = new NpgsqlConnectionStringBuilder(server.Variables["STUDIO_DATABASE_URL"]);
        var start = new ProcessStartInfo(
            "pg_dump",
            ["--inserts", "--no-owner", "--no-privileges", "--file", release.PostgresDump]
        )
        {
            Environment =
            {
                ["PGHOST"] = database.Host,
                ["PGPORT"] = $"{database.Port}",
                ["PGUSER"] = database.Username,
                ["PGPASSWORD"] = database.Password,
                ["PGDATABASE"] = database.Database,
            },
        };
        using var dump = Assert.IsType<Process>(Process.Start(start));
        await dump.WaitForExitAsync();
        Assert.Equal(0, dump.ExitCode);
    }
}
