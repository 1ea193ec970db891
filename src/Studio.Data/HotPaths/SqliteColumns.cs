using System.Data.Common;
using System.Globalization;
using System.Reflection;
using Microsoft.Data.Sqlite;
using SQLitePCL;

namespace Studio.Data.HotPaths;

/// <summary>
/// Reads the columns that SQLite holds as text with one native call each. The driver's own getters make three or four
/// and parse times by the general rules, which was a sixth of a token check.
/// </summary>
internal static class SqliteColumns
{
    /// <returns>Null for a type that the driver reads well enough.</returns>
    public static MethodInfo? ReaderOf(Type stored)
    {
        if (stored == typeof(string))
            return typeof(SqliteColumns).GetMethod(nameof(Text));
        if (stored == typeof(DateTime))
            return typeof(SqliteColumns).GetMethod(nameof(Time));
        return null;
    }

    public static string? Text(DbDataReader reader, int ordinal) =>
        raw.sqlite3_column_text(((SqliteDataReader)reader).Handle, ordinal).utf8_to_string();

    /// <summary>
    /// The driver writes <c>yyyy-MM-dd HH:mm:ss.FFFFFFF</c>, which is padded here to the round-trip format and its fast
    /// parser.
    /// </summary>
    public static DateTime? Time(DbDataReader reader, int ordinal)
    {
        const string Template = "0001-01-01T00:00:00.0000000";
        if (Text(reader, ordinal) is not { } text)
            return null;

        Span<char> padded = stackalloc char[Template.Length];
        Template.CopyTo(padded);
        var fits = text.TryCopyTo(padded);
        padded[10] = 'T';
        return
            fits && DateTime.TryParseExact(padded, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out var time)
            ? time
            : reader.GetDateTime(ordinal);
    }
}
