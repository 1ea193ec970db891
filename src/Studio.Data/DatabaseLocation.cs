using System.Data.Common;
using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Npgsql;
using Studio.Data.HotPaths;

namespace Studio.Data;

/// <summary>Where the data lives, and pooled contexts for it.</summary>
public sealed class DatabaseLocation : IDisposable
{
    private readonly Lazy<HotStatements> hotStatements;

    private DatabaseLocation(
        string description,
        bool hasSingleWriter,
        Func<StudioDb> open,
        Func<DbConnection> newConnection
    )
    {
        Description = description;
        HasSingleWriter = hasSingleWriter;
        Open = open;
        NewConnection = newConnection;
        hotStatements = new(() => new(this));
    }

    /// <summary>Safe to print: it holds no password.</summary>
    public string Description { get; }

    public bool HasSingleWriter { get; }

    public Func<StudioDb> Open { get; }

    public HotStatements Hot => hotStatements.Value;

    internal Func<DbConnection> NewConnection { get; }

    public static DatabaseLocation Sqlite(string path, int busyTimeoutSeconds = SqliteDb.BusyTimeoutSeconds) =>
        new(
            path,
            hasSingleWriter: true,
            new PooledDbContextFactory<SqliteDb>(SqliteDb.OptionsFor(path, busyTimeoutSeconds)).CreateDbContext,
            () => new SqliteConnection(SqliteDb.ConnectionStringFor(path, busyTimeoutSeconds))
        );

    /// <exception cref="ArgumentException">The text is neither a postgres:// URL nor a connection string.</exception>
    public static DatabaseLocation Postgres(string urlOrConnectionString)
    {
        var parsed = PostgresUrl.Parse(urlOrConnectionString);
        // Nothing is left on a connection, and the pool's reset would add seven statements to each token check.
        parsed.NoResetOnClose = true;
        var connectionString = parsed.ToString();
        return new(
            $"PostgreSQL {parsed.Host}:{parsed.Port}/{parsed.Database}",
            hasSingleWriter: false,
            new PooledDbContextFactory<PostgresDb>(PostgresDb.OptionsFor(connectionString)).CreateDbContext,
            () => new NpgsqlConnection(connectionString)
        );
    }

    /// <summary>On PostgreSQL, holds a lock on a connection of its own until that is disposed or lost.</summary>
    public async Task<IDisposable> HoldSharedLockAsync(string name)
    {
        await using var pooled = NewConnection();
        var connection = new NpgsqlConnection(
            new NpgsqlConnectionStringBuilder(pooled.ConnectionString) { Pooling = false }.ToString()
        );
        try
        {
            await connection.OpenAsync();
            await using var command = new NpgsqlCommand(
                "SELECT pg_advisory_lock_shared(hashtextextended(@name, 0))",
                connection
            );
            command.Parameters.AddWithValue("name", name);
            await command.ExecuteNonQueryAsync();
            return connection;
        }
        catch
        {
            await connection.DisposeAsync();
            throw;
        }
    }

    public void Dispose()
    {
        if (hotStatements.IsValueCreated)
            Hot.Dispose();

        using var connection = NewConnection();
        if (connection is SqliteConnection sqlite)
            SqliteConnection.ClearPool(sqlite);
        else if (connection is NpgsqlConnection postgres)
            NpgsqlConnection.ClearPool(postgres);
    }
}
