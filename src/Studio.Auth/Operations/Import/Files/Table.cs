using System.Text;

namespace Studio.Auth.Operations.Import.Files;

/// <summary>Rows of one kind: a whole CSV or JSON file, or one table of a database.</summary>
/// <param name="Name">Null when the file is the table.</param>
/// <param name="Rows">Reads the file anew each time.</param>
internal sealed record Table(ImportFile File, string? Name, IEnumerable<Row> Rows)
{
    private const int SampleSize = 100;

    private List<Row>? sample;

    public string Label => Name is null ? File.Name : $"{File.Name} ({Name})";

    /// <summary>The first rows, by which the table is recognised.</summary>
    public List<Row> Sample => sample ??= [.. Rows.Take(SampleSize)];

    /// <summary>Tells the kind of file from its content, whatever it is called.</summary>
    /// <exception cref="InvalidDataException">The file cannot be read. The message says why.</exception>
    public static List<Table> AllIn(ImportFile file, string? encoding, Action<string> note)
    {
        var start = new byte[512];
        using (var stream = System.IO.File.OpenRead(file.Path))
            start = start[..stream.ReadAtLeast(start, start.Length, throwOnEndOfStream: false)];

        if (start.AsSpan().StartsWith("SQLite format 3\0"u8))
            return SqliteTables.In(file);
        if (start.AsSpan().StartsWith("PGDMP"u8))
        {
            throw new InvalidDataException(
                $"{file.Name} is in pg_dump's custom format. Dump again with --format=plain."
            );
        }
        if (start is [(byte)'P', (byte)'K', 3, 4, ..] or [0x1F, 0x8B, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..])
        {
            throw new InvalidDataException(
                $"{file.Name} is a workbook or an archive. Save it as CSV, or unpack it first."
            );
        }

        var text = new TextFile(file, TextEncodings.Detect(file, start, encoding, note));
        var opening = text.Opening().TrimStart();
        return opening switch
        {
            "" => throw new InvalidDataException($"{file.Name} is empty."),
            ['{', ..] => [new(file, null, JsonRows.In(text))],
            // A title may start with a bracket too.
            ['[', .. var rest] when rest.TrimStart() is [] or ['{' or '[' or ']' or '"', ..] =>
            [
                new(file, null, JsonRows.In(text)),
            ],
            ['-', '-', '\r' or '\n', ..] or ['S', 'E', 'T', ' ', ..] or ['C', 'O', 'P', 'Y', ' ', ..] =>
                PostgresDump.In(text),
            _ => [new(file, null, CsvRows.In(text))],
        };
    }
}

internal sealed record TextFile(ImportFile File, Encoding Encoding)
{
    /// <summary>No user is this large, so a row that is has lost its closing quote or bracket.</summary>
    public const int MaxRowLength = 1024 * 1024;

    public StreamReader Open() =>
        new(File.Path, Encoding, detectEncodingFromByteOrderMarks: true, bufferSize: 16 * 1024);

    /// <summary>The start of the text, which shows how the rest is laid out.</summary>
    public string Opening()
    {
        using var reader = Open();
        var buffer = new char[64 * 1024];
        return new(buffer, 0, reader.ReadBlock(buffer));
    }

    /// <summary>Runs a reader over the text, and marks each of its rows with how far that has come.</summary>
    public IEnumerable<Row> Read(Func<StreamReader, IEnumerable<Row>> rowsOf)
    {
        using var reader = Open();
        var length = (double)reader.BaseStream.Length;
        foreach (var row in rowsOf(reader))
        {
            row.Progress = reader.BaseStream.Position / length;
            yield return row;
        }
    }
}
