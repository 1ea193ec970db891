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

    private DatabaseLocation(string description, bool hasSingleWriter, Func<StudioDb> open, Func<DbConnection> newConnection)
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

    public static DatabaseLocation Sqlite(string path) => new(
        path, hasSingleWriter: true, new PooledDbContextFactory<SqliteDb>(SqliteDb.OptionsFor(path)).CreateDbContext, () => new SqliteConnection(SqliteDb.ConnectionStringFor(path)));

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
            () => new NpgsqlConnection(connectionString));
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
