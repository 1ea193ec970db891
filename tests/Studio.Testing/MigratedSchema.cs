using Studio.Auth.Platform.Runtime;
using Studio.Data;

namespace Studio.Testing;

/// <summary>What the real migrations leave in an empty database, made once for all tests. It holds no key and no account.</summary>
internal static class MigratedSchema
{
    private static readonly Lazy<Task<byte[]>> Sqlite = new(MigrateSqliteAsync);
    private static readonly Lazy<Task<TestStorage>> Postgres = new(MigratePostgresAsync);

    /// <summary>The product has made the folder, the master key and an empty file, so each has its real permissions.</summary>
    public static async Task FillNewSqliteFileAsync(Deployment deployment)
    {
        var file = new FileInfo(Path.Combine(deployment.DataDirectory, Deployment.SqliteFileName));
        if (file is { Exists: true, Length: 0 })
            await File.WriteAllBytesAsync(file.FullName, await Sqlite.Value);
    }

    public static Task<TestStorage> PostgresTemplateAsync() => Postgres.Value;

    private static async Task<byte[]> MigrateSqliteAsync()
    {
        var folder = Directory.CreateTempSubdirectory("studio_schema_");
        try
        {
            var path = Path.Combine(folder.FullName, "schema.db");
            await MigrateAndCloseAsync(DatabaseLocation.Sqlite(path));
            return await File.ReadAllBytesAsync(path);
        }
        finally
        {
            folder.Delete(recursive: true);
        }
    }

    private static async Task<TestStorage> MigratePostgresAsync()
    {
        var template = await TestStorage.CreateAsync();
        AppDomain.CurrentDomain.ProcessExit += (_, _) => template.DisposeAsync().AsTask().Wait();
        await MigrateAndCloseAsync(DatabaseLocation.Postgres(template.Variables["STUDIO_DATABASE_URL"]));
        return template;
    }

    // Neither kind of database can be copied whole while a connection to it is open.
    private static async Task MigrateAndCloseAsync(DatabaseLocation database)
    {
        using (database)
        {
            await using var db = database.Open();
            await db.PrepareAsync();
        }
    }
}
