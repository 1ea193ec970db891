using System.Text.Json.Nodes;
using System.Text.RegularExpressions;

namespace Studio.Auth.Operations.Import.Files;

/// <summary>The COPY blocks in the plain output of <c>pg_dump</c>. No SQL in it is run.</summary>
internal static partial class PostgresDump
{
    private const string EndOfBlock = @"\.";

    public static List<Table> In(TextFile text)
    {
        var tables = new List<Table>();
        using var reader = text.Open();
        var inBlock = false;
        for (var line = 1L; reader.ReadLine() is { } content; line++)
        {
            if (inBlock || Copy().Match(content) is not { Success: true } copy)
            {
                inBlock &= content != EndOfBlock;
                continue;
            }

            var start = line;
            var columns = copy.Groups["columns"]
                .Value.Split(',')
                .Select(name => new Column(name.Trim(' ', '"')))
                .ToArray();
            tables.Add(
                new(
                    text.File,
                    copy.Groups["table"].Value.Replace("\"", "", StringComparison.Ordinal),
                    text.Read(block => Rows(block, start, columns))
                )
            );
            inBlock = true;
        }
        return tables.Count > 0
            ? tables
            : throw new InvalidDataException(
                $"{text.File.Name} is SQL with no COPY data. "
                    + "Dump it again without --inserts, or save the tables as CSV."
            );
    }

    private static IEnumerable<Row> Rows(StreamReader reader, long start, Column[] columns)
    {
        var line = 1L;
        for (; reader.ReadLine() is { } content; line++)
        {
            if (line <= start)
                continue;
            if (content == EndOfBlock)
                yield break;

            var cells = content.Split('\t');
            yield return cells.Length == columns.Length
                ? new(line, [.. columns.Zip(cells.Select(ValueOf))])
                : Row.Unreadable(line, $"there are {cells.Length} cells under {columns.Length} columns");
        }
        yield return Row.Unreadable(line, "the dump is cut short");
    }

    private static JsonNode? ValueOf(string cell) =>
        cell == @"\N"
            ? null
            : JsonValue.Create(
                Escape()
                    .Replace(cell, escape => escape.Value[1] switch
                        {
                            'b' => "\b",
                            'f' => "\f",
                            'n' => "\n",
                            'r' => "\r",
                            't' => "\t",
                            'v' => "\v",
                            var other => $"{other}",
                        })
            );

    [GeneratedRegex(@"^COPY (?<table>\S+) \((?<columns>.+)\) FROM stdin;$")]
    private static partial Regex Copy();

    [GeneratedRegex(@"\\.")]
    private static partial Regex Escape();
}
