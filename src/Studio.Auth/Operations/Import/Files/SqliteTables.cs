using System.Text.Json.Nodes;
using Microsoft.Data.Sqlite;

namespace Studio.Auth.Operations.Import.Files;

/// <summary>Another product's SQLite database, opened only to read. A row's number stands for its line.</summary>
internal static class SqliteTables
{
    public static List<Table> In(ImportFile file) =>
        [
            .. Query(file, "SELECT name FROM sqlite_schema WHERE type = 'table' AND sql NOT LIKE 'CREATE VIRTUAL%'")
                .Select(row => row.Text("name") ?? "")
                .Select(name => new Table(
                    file,
                    name,
                    RowsOf(file, $"\"{name.Replace("\"", "\"\"", StringComparison.Ordinal)}\"")
                )),
        ];

    private static IEnumerable<Row> RowsOf(ImportFile file, string quotedName)
    {
        var count = Query(file, $"SELECT count(*) FROM {quotedName}").Single().Cells[0].Value!.GetValue<long>();
        foreach (var row in Query(file, $"SELECT * FROM {quotedName}"))
        {
            row.Progress = Math.Min(1, (double)row.Line / count);
            yield return row;
        }
    }

    private static IEnumerable<Row> Query(ImportFile file, string sql)
    {
        var location = new SqliteConnectionStringBuilder
        {
            DataSource = Path.GetFullPath(file.Path),
            Mode = SqliteOpenMode.ReadOnly,
            Pooling = false,
        };
        using var connection = new SqliteConnection(location.ToString());
        using var command = new SqliteCommand(sql, connection);
        using var reader = Reading(file, () =>
        {
            connection.Open();
            return command.ExecuteReader();
        });

        var columns = Enumerable
            .Range(0, reader.FieldCount)
            .Select(index => new Column(reader.GetName(index)))
            .ToList();
        for (var number = 1L; Reading(file, reader.Read); number++)
            yield return new(number, [.. columns.Select((column, index) => (column, ValueOf(reader.GetValue(index))))]);
    }

    private static JsonNode? ValueOf(object value) =>
        value switch
        {
            string text => JsonValue.Create(text),
            long number => JsonValue.Create(number),
            double number when double.IsFinite(number) => JsonValue.Create(number),
            _ => (JsonNode?)null,
        };

    // Otherwise a fault in this file would pass for an outage of our own database.
    private static T Reading<T>(ImportFile file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (SqliteException exception)
        {
            throw new InvalidDataException($"{file.Name} cannot be read: {exception.Message}", exception);
        }
    }
}
