using Microsoft.Data.Sqlite;
using Npgsql;
using static SQLitePCL.raw;

namespace Studio.Data;

public static class DatabaseOutage
{
    /// <summary>
    /// Whether the database is down, locked or out of space, wherever in the chain of causes that is said.
    /// </summary>
    public static bool Is(Exception? exception) =>
        exception switch
        {
            null => false,
            SqliteException sqlite => sqlite.SqliteErrorCode
                is SQLITE_BUSY
                    or SQLITE_LOCKED
                    or SQLITE_FULL
                    or SQLITE_IOERR
                    or SQLITE_CANTOPEN
                    or SQLITE_READONLY
                    or SQLITE_CORRUPT,
            PostgresException postgres => postgres.IsTransient
                || postgres.SqlState == PostgresErrorCodes.ReadOnlySqlTransaction,
            NpgsqlException or DatabaseBusyException => true,
            // A row vanished under a write, as when its organization is deleted at that moment. A retry gets the real
            // answer.
            Microsoft.EntityFrameworkCore.DbUpdateConcurrencyException => true,
            _ => Is(exception.InnerException),
        };

    /// <summary>An outage that says nothing against the data itself.</summary>
    public static bool IsOutOfReach(Exception exception) =>
        Is(exception) && exception.GetBaseException() is not SqliteException { SqliteErrorCode: SQLITE_CORRUPT };
}
