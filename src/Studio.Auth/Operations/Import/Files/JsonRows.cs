using System.Text;
using System.Text.Json.Nodes;

namespace Studio.Auth.Operations.Import.Files;

/// <summary>
/// JSON Lines, a list, or an object with a list of users in it. Each user is cut out and parsed alone, so one that is
/// malformed costs only itself.
/// </summary>
internal static class JsonRows
{
    private static readonly string[] ListNames = ["users", "items", "records"];

    public static IEnumerable<Row> In(TextFile text)
    {
        var lines = text.Opening()
            .Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var sample = lines.Take(20).ToList();
        var isMostlyWholeObjects =
            lines[0] is ['{', .., not '[']
            && sample.Count > 1
            && sample.Count(line => line is ['{', .., '}']) * 2 >= sample.Count;
        if (
            isMostlyWholeObjects
            || (lines[0] is ['{', .., not (',' or '[' or '{')] && lines.ElementAtOrDefault(1) is ['{', ..])
        )
        {
            return text.Read(Lines);
        }

        var listed = text.Read(reader => Objects(reader, inList: true));
        return lines[0].StartsWith('[') || listed.Any(row => row.Problem is null)
            ? listed
            : text.Read(reader => Objects(reader, inList: false));
    }

    private static IEnumerable<Row> Lines(StreamReader reader)
    {
        for (var line = 1L; reader.ReadLine() is { } json; line++)
        {
            if (!string.IsNullOrWhiteSpace(json))
                yield return Parse(line, json);
        }
    }

    /// <param name="inList">False for objects that follow one another with no list around them.</param>
    private static IEnumerable<Row> Objects(StreamReader reader, bool inList)
    {
        var json = new StringBuilder();
        var cursor = new Cursor();
        int? rowDepth = inList ? null : 0;
        var firstLine = 0L;
        var strayLine = 0L;
        while (reader.Read() is var next and >= 0)
        {
            var letter = (char)next;
            var depth = cursor.Depth;
            if (
                letter == '\n'
                && cursor.InString
                && json.Length > 0
                && firstLine == cursor.Line
                && json.ToString().TrimEnd(',', ' ', '\r').EndsWith('}')
            )
            {
                // A missing quote has hidden the closing bracket of an object that is all on one line.
                yield return Row.Unreadable(firstLine, "a quote is missing");
                cursor.Depth = rowDepth ?? 0;
                json.Length = 0;
            }
            var isBracket = cursor.Advance(letter);
            if (json.Length > 0 || (isBracket && letter == '{' && depth == rowDepth))
            {
                firstLine = json.Length == 0 ? cursor.Line : firstLine;
                if (json.Append(letter).Length > TextFile.MaxRowLength)
                {
                    throw new InvalidDataException(
                        $"The object on line {firstLine} is over 1 MB or is never closed, "
                            + "so the rest of the file cannot be read."
                    );
                }
                if (cursor.Depth == rowDepth)
                {
                    yield return Parse(firstLine, json.ToString());
                    json.Clear();
                }
            }
            else if (
                inList
                && isBracket
                && letter == '['
                && (depth == 0 || (depth == 1 && ListNames.Contains(cursor.LastString)))
            )
            {
                rowDepth = cursor.Depth;
            }
            else if (inList && cursor.Depth < rowDepth)
            {
                rowDepth = null;
            }
            else if (
                inList
                && depth == rowDepth
                && letter != ','
                && !char.IsWhiteSpace(letter)
                && strayLine != cursor.Line
            )
            {
                strayLine = cursor.Line;
                yield return Row.Unreadable(strayLine, "the list has an item that is not a JSON object");
            }
        }

        if (cursor.Depth != 0)
        {
            yield return Row.Unreadable(
                json.Length > 0 ? firstLine : cursor.Line,
                "the file ends before its JSON does; it is cut short, or a quote or bracket is missing"
            );
        }
    }

    private static Row Parse(long line, string json) =>
        Row.ParseJson(json) is JsonObject members
            ? Row.Of(line, members)
            : Row.Unreadable(line, "this is not a valid JSON object, or it has a key twice");

    /// <summary>Follows nesting and strings, and no more of JSON's grammar.</summary>
    private sealed class Cursor
    {
        private const int MaxNameLength = 16;

        private readonly StringBuilder lastString = new();
        private bool inString;
        private bool escaped;

        public long Line { get; private set; } = 1;
        public int Depth { get; set; }
        public bool InString => inString;
        public string LastString => lastString.ToString().ToLowerInvariant();

        /// <returns>Whether the letter opens or closes a list or an object.</returns>
        public bool Advance(char letter)
        {
            Line += letter == '\n' ? 1 : 0;
            if (inString)
            {
                // No string spans lines, so a missing quote spoils only its own.
                inString = letter != '\n' && (escaped || letter != '"');
                escaped = !escaped && letter == '\\';
                if (inString && lastString.Length < MaxNameLength)
                    lastString.Append(letter);
                return false;
            }

            if (letter == '"')
            {
                inString = true;
                lastString.Length = 0;
            }
            var step = letter switch
            {
                '{' or '[' => 1,
                '}' or ']' => -1,
                _ => 0,
            };
            Depth += step;
            return step != 0;
        }
    }
}
