namespace Studio.Auth.Platform.Formats;

/// <summary>
/// A spreadsheet runs a cell that starts like a formula. An apostrophe keeps it text, and the import takes that
/// apostrophe off again.
/// </summary>
internal static class CsvText
{
    public static string Write(string text) => NeedsApostrophe(text) ? $"'{text}" : text;

    /// <returns>Null for an empty cell.</returns>
    public static string? Read(string? cell)
    {
        if (cell is null or "" || MeansNull(cell))
            return null;
        if (cell is ['\'', .. var text] && NeedsApostrophe(text))
            return text;
        return cell;
    }

    private static bool NeedsApostrophe(string text) =>
        text is ['=' or '+' or '-' or '@' or '＝' or '＋' or '－' or '＠' or '\t' or '\r' or '\n' or '\'', ..]
        || MeansNull(text);

    // As database tools write it.
    private static bool MeansNull(string text) => text is "NULL" or "null" or @"\N";
}
