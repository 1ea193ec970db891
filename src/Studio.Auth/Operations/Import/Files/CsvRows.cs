using System.Globalization;
using System.Text.Json.Nodes;
using CsvHelper;
using CsvHelper.Configuration;
using Studio.Auth.Operations.Import.Sources;

namespace Studio.Auth.Operations.Import.Files;

/// <summary>
/// Delimited text. The header is the first line that names a column we know, and it shows the delimiter.
/// </summary>
internal static class CsvRows
{
    private const int MaxLinesAboveHeader = 50;

    private static readonly string[] Delimiters = [",", ";", "\t", "|"];
    private static readonly string[] HeaderKeys = [.. PlainSource.EmailKeys, "userid", "normalizedname"];

    /// <exception cref="InvalidDataException">There is no header, or it names a column twice.</exception>
    public static IEnumerable<Row> In(TextFile text)
    {
        var lines = text.Opening().Split(["\r\n", "\n", "\r"], MaxLinesAboveHeader + 1, StringSplitOptions.None);
        foreach (var (index, line) in lines.Take(MaxLinesAboveHeader).Index())
        {
            if (line.TrimStart() is "{" or "[" or ['{', '"', ..] or ['[', '{', ..])
            {
                throw new InvalidDataException(
                    $"{text.File.Name} has JSON from line {index + 1}. Remove what is above it."
                );
            }

            // A title may name a column too, as in "Email" or "Email,ops@example.com".
            var (delimiter, cells) = Split(line);
            var isHeader =
                NamesAColumn(cells)
                && (
                    IsFullHeader(cells)
                    || !lines.Take(MaxLinesAboveHeader).Skip(index + 1).Any(later => IsFullHeader(Split(later).Cells))
                );
            var names = FirebaseSource.ColumnsOfCsv(cells) ?? (isHeader ? cells : null);
            if (names is null)
                continue;

            var columns = Array.ConvertAll(names, name => new Column(name.Trim()));
            var byKey = columns.Where(column => column.Key.Length > 0).GroupBy(column => column.Key);
            if (byKey.FirstOrDefault(same => same.Count() > 1) is { } twice)
            {
                throw new InvalidDataException(
                    $"The header of {text.File.Name}, on line {index + 1}, "
                        + $"has the column {twice.First().Name.Sanitized(64)} twice."
                );
            }
            return text.Read(reader => Read(reader, linesToSkip: index, delimiter, columns));
        }
        throw new InvalidDataException(
            $"{text.File.Name} has no header with an email column in its first {MaxLinesAboveHeader} lines."
        );
    }

    private static bool NamesAColumn(string[] cells) => cells.Any(cell => HeaderKeys.Contains(Column.KeyOf(cell)));

    private static bool IsFullHeader(string[] cells) =>
        NamesAColumn(cells) && cells.Count(cell => cell.Length > 0) > 1 && !cells.Any(cell => cell.Contains('@'));

    private static (string Delimiter, string[] Cells) Split(string line) =>
        Delimiters.Select(candidate => (candidate, Cells: Split(line, candidate))).MaxBy(split => split.Cells.Length);

    private static string[] Split(string line, string delimiter)
    {
        using var parser = new CsvParser(new StringReader(line), Dialect(delimiter, onBadQuotes: null));
        return parser.Read() ? parser.Record ?? [] : [];
    }

    private static CsvConfiguration Dialect(string delimiter, BadDataFound? onBadQuotes) =>
        new(CultureInfo.InvariantCulture)
        {
            Delimiter = delimiter,
            TrimOptions = TrimOptions.Trim,
            IgnoreBlankLines = false,
            MaxFieldSize = TextFile.MaxRowLength,
            BadDataFound = onBadQuotes,
            // A row may hold a password hash.
            ExceptionMessagesContainRawData = false,
        };

    private static IEnumerable<Row> Read(StreamReader reader, int linesToSkip, string delimiter, Column[] columns)
    {
        for (var skipped = 0; skipped < linesToSkip; skipped++)
            reader.ReadLine();

        // A quote within an unquoted cell is only a character.
        var hasBadQuotes = false;
        using var parser = new CsvParser(
            reader,
            Dialect(delimiter, bad => hasBadQuotes |= bad.Field.TrimStart().StartsWith('"')),
            leaveOpen: true
        );
        for (
            long line = linesToSkip + 1;
            Next(parser, line) is { } cells;
            line = linesToSkip + parser.RawRow + 1, hasBadQuotes = false
        )
        {
            var lastLine = linesToSkip + parser.RawRow;
            if (hasBadQuotes)
            {
                yield return Row.Unreadable(
                    line,
                    "a quote is not closed where its cell "
                        + $"ends{(lastLine > line ? $", so everything up to line {lastLine} was left out" : "")}"
                );
            }
            else if (cells.Skip(columns.Length).Any(cell => !string.IsNullOrWhiteSpace(cell)))
            {
                yield return Row.Unreadable(
                    line,
                    $"there are {cells.Length} cells under {columns.Length} columns; "
                        + "put quotes around a value that contains the delimiter"
                );
            }
            else if (
                !cells.All(string.IsNullOrWhiteSpace)
                && !cells.Select(cell => cell.Trim()).SequenceEqual(columns.Select(column => column.Name))
            )
            {
                yield return new(
                    line,
                    [.. columns.Select((column, index) => (column, ValueOf(cells.ElementAtOrDefault(index))))]
                )
                {
                    IsUntyped = true,
                };
            }
        }
    }

    private static string[]? Next(CsvParser parser, long line)
    {
        try
        {
            return parser.Read() ? parser.Record : null;
        }
        catch (MaxFieldSizeException)
        {
            throw new InvalidDataException(
                $"A quote on line {line} is never closed, so the rest of the file cannot be read."
            );
        }
    }

    private static JsonValue? ValueOf(string? cell) =>
        CsvText.Read(cell?.Trim()) is { } text ? JsonValue.Create(text) : null;
}
