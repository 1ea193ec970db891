using System.Globalization;
using System.Text.Json.Nodes;
using CsvHelper;

namespace Studio.Auth.Operations.Export;

/// <summary>The lines of an export, in either format.</summary>
internal sealed class ExportText(ExportRequest request)
{
    private readonly string[] columns =
    [
        .. ExportedUser.Columns,
        .. request.WithSecrets ? ExportedUser.SecretColumns : [],
    ];

    // Excel reads CSV as UTF-8 only if it has a byte-order mark.
    public string Header() => request.Format is ExportFormat.Csv ? $"\uFEFF{Csv([columns])}" : "";

    public string Rows(IEnumerable<ExportedUser> users)
    {
        var lines = users.Select(user => StoredJson.Write(user));
        if (request.Format is ExportFormat.Jsonl)
            return string.Concat(lines.Select(json => $"{json}\n"));

        var records = lines.Select(json => StoredJson.ReadObject(json));
        return Csv(records.Select(values => columns.Select(column => Cell(values[column]))));
    }

    private static string Cell(JsonNode? value) =>
        value switch
        {
            null or JsonArray { Count: 0 } or JsonObject { Count: 0 } => "",
            JsonValue => CsvText.Write(value.ToString()),
            _ => StoredJson.Write(value),
        };

    private static string Csv(IEnumerable<IEnumerable<string>> records)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using var csv = new CsvWriter(text, CultureInfo.InvariantCulture);
        foreach (var cells in records)
        {
            // Where a spreadsheet splits on semicolons, a formula could otherwise start in the middle of a cell.
            foreach (var cell in cells)
                csv.WriteField(cell, shouldQuote: cell.Length > 0);
            csv.NextRecord();
        }
        csv.Flush();
        return text.ToString();
    }
}
