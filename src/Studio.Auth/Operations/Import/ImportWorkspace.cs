using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;
using Studio.Auth.Operations.Import.Files;

namespace Studio.Auth.Operations.Import;

/// <summary>
/// What an import must remember about every row, kept on disk so that memory stays flat. It is SQLite's unnamed
/// temporary database, which only its owner can read and which is gone when the connection or the process ends.
/// </summary>
internal sealed class ImportWorkspace : IDisposable
{
    private readonly SqliteConnection connection = new("Data Source=;Pooling=False");
    private readonly Dictionary<string, SqliteCommand> prepared = [];
    private readonly HashSet<string> joined = [];

    public ImportWorkspace()
    {
        connection.Open();
        Command(
                """
                PRAGMA journal_mode = OFF;
                PRAGMA cache_size = -16000;
                CREATE TABLE claims (key TEXT PRIMARY KEY, line INTEGER) WITHOUT ROWID;
                CREATE TABLE related (key TEXT, json TEXT);
                CREATE INDEX related_key ON related (key);
                """
            )
            .ExecuteNonQuery();
    }

    /// <returns>The line that claimed the key before, if one did.</returns>
    public long? ClaimedOn(string key) => (long?)Command("SELECT line FROM claims WHERE key = $0", key).ExecuteScalar();

    public void Claim(string key, long line) =>
        Command("INSERT OR IGNORE INTO claims VALUES ($0, $1)", key, line).ExecuteNonQuery();

    public bool Has(RelatedTable table) => joined.Contains(table.Name);

    public void Add(RelatedTable table, string key, Row row)
    {
        var json = new JsonObject();
        foreach (var (column, value) in row.Cells)
            json[column.Key] = value?.DeepClone();
        joined.Add(table.Name);
        Command("INSERT INTO related VALUES ($0, $1)", $"{table.Name}:{key}", json.ToJsonString()).ExecuteNonQuery();
    }

    /// <summary>The rows of a related table that belong to a user's row.</summary>
    public List<Row> Find(RelatedTable table, string? key, Row owner)
    {
        var rows = new List<Row>();
        if (key is null || !Has(table))
            return rows;

        using var reader = Command("SELECT json FROM related WHERE key = $0", $"{table.Name}:{key}").ExecuteReader();
        while (reader.Read())
            rows.Add(Row.Of(owner.Line, StoredJson.ReadObject(reader.GetString(0))).PartOf(owner));
        return rows;
    }

    public void Dispose()
    {
        foreach (var command in prepared.Values)
            command.Dispose();
        connection.Dispose();
    }

    private SqliteCommand Command(string sql, params ReadOnlySpan<object> values)
    {
        if (!prepared.TryGetValue(sql, out var command))
        {
            prepared[sql] = command = new(sql, connection);
            for (var index = 0; index < values.Length; index++)
                command.Parameters.Add(new SqliteParameter { ParameterName = $"${index}" });
        }
        for (var index = 0; index < values.Length; index++)
            command.Parameters[index].Value = values[index];
        return command;
    }
}
