using Microsoft.Data.Sqlite;
using Microsoft.EntityFrameworkCore;

namespace Studio.Data.Transfer;

/// <summary>What can be done with a SQLite file of any release, without changing it.</summary>
public static class SqliteFile
{
    /// <summary>
    /// Writes the database as it is at one moment, without deleted content. Writers elsewhere go on meanwhile.
    /// </summary>
    /// <param name="destination">An empty file, which keeps its permissions.</param>
    public static async Task SnapshotAsync(string path, string destination)
    {
        await using var connection = new SqliteConnection($"{SqliteDb.ConnectionStringFor(path)};Pooling=False");
        await connection.OpenAsync();
        await using var command = new SqliteCommand("VACUUM INTO $destination", connection);
        command.Parameters.AddWithValue("$destination", destination);

        // The driver has no real asynchronous calls, and this one lasts as long as the database is large.
        await Task.Factory.StartNew(
            command.ExecuteNonQuery,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
    }

    public static async Task<string?> ReadFactAsync(string path, string name)
    {
        await using var connection = new SqliteConnection($"{SqliteDb.ConnectionStringFor(path)};Pooling=False");
        await connection.OpenAsync();
        await using var command = new SqliteCommand(
            "SELECT value FROM installation_facts WHERE name = $name",
            connection
        );
        command.Parameters.AddWithValue("$name", name);
        return await command.ExecuteScalarAsync() as string;
    }

    public static async Task<bool> AwaitsMigrationAsync(string path)
    {
        using var location = DatabaseLocation.Sqlite(path);
        await using var db = location.Open();
        return (await db.Database.GetPendingMigrationsAsync()).Any();
    }
}
