using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Infrastructure;
using Npgsql;

namespace Studio.Data;

/// <summary>Where the data lives, and pooled contexts for it.</summary>
public sealed class DatabaseLocation : IDisposable
{
    private readonly Action releaseConnections;

    private DatabaseLocation(string description, bool hasSingleWriter, Func<StudioDb> open, Action releaseConnections)
    {
        Description = description;
        HasSingleWriter = hasSingleWriter;
        Open = open;
        this.releaseConnections = releaseConnections;
    }

    /// <summary>Safe to print: it holds no password.</summary>
    public string Description { get; }

    public bool HasSingleWriter { get; }

    public Func<StudioDb> Open { get; }

    public static DatabaseLocation Sqlite(string path)
    {
        var contexts = new PooledDbContextFactory<SqliteDb>(SqliteDb.OptionsFor(path));
        return new(path, hasSingleWriter: true, contexts.CreateDbContext, () =>
        {
            using var db = contexts.CreateDbContext();
            SqliteConnection.ClearPool((SqliteConnection)db.Database.GetDbConnection());
        });
    }

    /// <exception cref="ArgumentException">The text is neither a postgres:// URL nor a connection string.</exception>
    public static DatabaseLocation Postgres(string urlOrConnectionString)
    {
        var connection = PostgresUrl.Parse(urlOrConnectionString);
        var contexts = new PooledDbContextFactory<PostgresDb>(PostgresDb.OptionsFor(connection.ToString()));
        return new($"PostgreSQL {connection.Host}:{connection.Port}/{connection.Database}", hasSingleWriter: false, contexts.CreateDbContext, () =>
        {
            using var pooled = new NpgsqlConnection(connection.ToString());
            NpgsqlConnection.ClearPool(pooled);
        });
    }

    public void Dispose() => releaseConnections();
}
