using System.Collections.Concurrent;
using System.Data.Common;
using Microsoft.EntityFrameworkCore;
using Microsoft.EntityFrameworkCore.Metadata;
using Microsoft.EntityFrameworkCore.Storage;
using Studio.Data.Entities;

namespace Studio.Data.HotPaths;

/// <summary>
/// The three statements that run thousands of times a second, as prepared SQL. Through EF Core each costs several
/// times what the database does. Everything else goes through the context.
/// </summary>
public sealed class HotStatements : IDisposable
{
    private readonly DatabaseLocation database;
    private readonly string findSql,
        rotateSql,
        logSql;
    private readonly Func<DbDataReader, Session> readSession;
    private readonly Func<DbDataReader, Account> readAccount;
    private readonly IProperty sessionId;
    private readonly IProperty[] rotated,
        logged;

    // SQLite prepares a statement per connection, so each idle command keeps its own.
    private readonly ConcurrentBag<DbCommand> idleFinders = [];

    internal HotStatements(DatabaseLocation database)
    {
        this.database = database;
        using var db = database.Open();
        var sessions = new EntityRow<Session>(db.Model);
        var accounts = new EntityRow<Account>(db.Model);
        var log = new EntityRow<RequestLogEntry>(db.Model);

        sessionId = sessions.Property(nameof(Session.Id));
        findSql =
            $"SELECT {sessions.Columns("s")}, {accounts.Columns("a")} FROM {sessions.Table} s JOIN "
            + $"{accounts.Table} a ON a.id = s.account_id WHERE s.id = @Id";
        readSession = sessions.CompileReader(0, db is SqliteDb);
        readAccount = accounts.CompileReader(sessions.Properties.Count, db is SqliteDb);

        string[] renewed =
        [
            nameof(Session.RefreshGeneration),
            nameof(Session.RecentRotations),
            nameof(Session.RefreshExpiresAt),
            nameof(Session.ExpiresAt),
            nameof(Session.LastActiveAt),
        ];
        rotated = [.. renewed.Select(sessions.Property)];
        rotateSql =
            $"UPDATE {sessions.Table} SET "
            + $"{string.Join(", ", rotated.Select(property => $"{EntityRow<Session>.Column(property)} = @{property.Name}"))} "
            + "WHERE id = @Id AND refresh_generation = @RefreshGeneration - 1";

        logged = [.. log.Properties.Where(property => !property.IsPrimaryKey())];
        logSql =
            $"INSERT INTO {log.Table} ({string.Join(", ", logged.Select(EntityRow<RequestLogEntry>.Column))}) "
            + $"VALUES ({string.Join(", ", logged.Select(property => $"@{property.Name}"))})";
    }

    /// <summary>A session with its account, by one indexed read.</summary>
    public async ValueTask<Session?> FindSessionAsync(Guid id)
    {
        if (!idleFinders.TryTake(out var command))
            command = await PrepareFinderAsync();

        var keep = false;
        try
        {
            command.Parameters[0].Value = id;
            await using var reader = await command.ExecuteReaderAsync();
            var session = await reader.ReadAsync() ? readSession(reader) : null;
            session?.Account = readAccount(reader);
            keep = database.HasSingleWriter;
            return session;
        }
        finally
        {
            if (keep)
                idleFinders.Add(command);
            else
                Close(command);
        }
    }

    /// <summary>Stores each session's new refresh state, if its row is still there and one generation behind.</summary>
    /// <returns>Whether each was stored.</returns>
    public async Task<bool[]> RotateAsync(StudioDb db, IReadOnlyList<Session> sessions)
    {
        await using var command = CommandIn(db, rotateSql);
        var stored = new bool[sessions.Count];
        for (var index = 0; index < sessions.Count; index++)
        {
            command.Parameters.Clear();
            EntityRow<Session>.Bind(command, [sessionId, .. rotated], sessions[index]);
            stored[index] = await command.ExecuteNonQueryAsync() == 1;
        }
        return stored;
    }

    public async Task AppendAsync(StudioDb db, IReadOnlyList<RequestLogEntry> entries)
    {
        // Over a network, EF Core's batching is worth more than its overhead.
        if (!database.HasSingleWriter)
        {
            db.AddRange(entries);
            return;
        }

        await using var command = CommandIn(db, logSql);
        foreach (var entry in entries)
        {
            command.Parameters.Clear();
            EntityRow<RequestLogEntry>.Bind(command, logged, entry);
            await command.ExecuteNonQueryAsync();
        }
    }

    public void Dispose()
    {
        while (idleFinders.TryTake(out var command))
            Close(command);
    }

    private static DbCommand CommandIn(StudioDb db, string sql)
    {
        var command = db.Database.GetDbConnection().CreateCommand();
        command.CommandText = sql;
        command.Transaction = db.Database.CurrentTransaction?.GetDbTransaction();
        return command;
    }

    private static void Close(DbCommand command)
    {
        var connection = command.Connection;
        command.Dispose();
        connection?.Dispose();
    }

    // Npgsql keeps what was prepared with the pooled connection, so there this is a look-up.
    private async Task<DbCommand> PrepareFinderAsync()
    {
        var connection = database.NewConnection();
        var command = connection.CreateCommand();
        try
        {
            command.CommandText = findSql;
            EntityRow<Session>.Bind(command, sessionId, nameof(Session.Id), Guid.Empty);
            await connection.OpenAsync();
            await command.PrepareAsync();
            return command;
        }
        catch
        {
            Close(command);
            throw;
        }
    }
}
