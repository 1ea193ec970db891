using Npgsql;
using Studio.Data;

namespace Studio.Testing;

/// <summary>
/// A new data folder, and a new database in the PostgreSQL server that STUDIO_TEST_POSTGRES names, if it names one.
/// </summary>
public sealed class TestStorage : IAsyncDisposable
{
    private static readonly string? PostgresServer = Environment.GetEnvironmentVariable("STUDIO_TEST_POSTGRES");

    private readonly string name = $"studio_test_{Guid.NewGuid():N}";

    private TestStorage() => Variables = new() { ["STUDIO_DATA_DIR"] = DataDirectory };

    public static bool UsesPostgres => !string.IsNullOrEmpty(PostgresServer);

    public string DataDirectory => Path.Combine(Path.GetTempPath(), name);

    /// <summary>The environment that points a server at this storage.</summary>
    public Dictionary<string, string> Variables { get; }

    public static Task<TestStorage> CreateAsync() => CreateAsync(template: "template1");

    /// <summary>A PostgreSQL database is a copy of one that is migrated. For SQLite, <see cref="MigratedSchema"/> fills the file.</summary>
    internal static async Task<TestStorage> CreateFromTemplateAsync() =>
        UsesPostgres ? await CreateAsync((await MigratedSchema.PostgresTemplateAsync()).name) : new();

    private static async Task<TestStorage> CreateAsync(string template)
    {
        var storage = new TestStorage();
        if (PostgresServer is { Length: > 0 })
        {
            await ExecuteAsync($"CREATE DATABASE {storage.name} TEMPLATE {template}");
            var connection = PostgresUrl.Parse(PostgresServer);
            connection.Database = storage.name;
            connection.MaxPoolSize = 25;
            storage.Variables["STUDIO_DATABASE_URL"] = connection.ToString();
        }
        return storage;
    }

    /// <summary>
    /// What a restart of PostgreSQL does, to this database alone: its connections end and new ones are refused.
    /// </summary>
    public async Task SetReachableAsync(bool reachable)
    {
        await ExecuteAsync($"ALTER DATABASE {name} ALLOW_CONNECTIONS {reachable}");
        if (!reachable)
        {
            await ExecuteAsync(
                $"SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity WHERE datname = '{name}'"
            );
        }
    }

    public async ValueTask DisposeAsync()
    {
        if (Directory.Exists(DataDirectory))
            Directory.Delete(DataDirectory, recursive: true);
        if (UsesPostgres)
            await ExecuteAsync($"DROP DATABASE {name} WITH (FORCE)");
    }

    private static async Task ExecuteAsync(string sql)
    {
        await using var connection = new NpgsqlConnection(PostgresUrl.Parse(PostgresServer ?? "").ToString());
        await connection.OpenAsync();
        await using var command = new NpgsqlCommand(sql, connection);
        await command.ExecuteNonQueryAsync();
    }
}
