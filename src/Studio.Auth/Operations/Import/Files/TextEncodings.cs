using System.Globalization;
using System.Text;

namespace Studio.Auth.Operations.Import.Files;

internal static class TextEncodings
{
    // Letters in the Central European code page, and unassigned or rare in the Western one.
    private static ReadOnlySpan<byte> NotWestern => [0x81, 0x8D, 0x8F, 0x90, 0x9D, 0x9F, 0xA5, 0xB3, 0xB9, 0xBE];

    /// <param name="chosen">
    /// What the operator says it is. A byte-order mark still wins, because the reader obeys that.
    /// </param>
    /// <exception cref="InvalidDataException">The file does not show its encoding.</exception>
    public static Encoding Detect(ImportFile file, byte[] start, string? chosen, Action<string> note)
    {
        if (chosen is not null)
        {
            return Named(chosen)
                ?? throw new InvalidDataException(
                    $"There is no encoding named {chosen.Sanitized(40)}. "
                        + "Examples are utf-8, windows-1250 and shift_jis."
                );
        }
        if (start is [0xFF, 0xFE, ..] or [not 0, 0, ..])
            return Encoding.Unicode;
        if (start is [0xFE, 0xFF, ..] or [0, _, ..])
            return Encoding.BigEndianUnicode;
        if (IsUtf8(file))
            return Encoding.UTF8;

        RequireWestern(file, isMarkedUtf8: start is [0xEF, 0xBB, 0xBF, ..]);
        note($"{file.Name} is not UTF-8 and was read as windows-1252. If its names look wrong, give its encoding.");
        return Named("windows-1252")!;
    }

    private static Encoding? Named(string name) =>
        int.TryParse(
            name.Replace("cp", "", StringComparison.OrdinalIgnoreCase),
            CultureInfo.InvariantCulture,
            out var page
        ) && page is > 0 and < 65536
            ? CodePagesEncodingProvider.Instance.GetEncoding(page)
            : CodePagesEncodingProvider.Instance.GetEncoding(name)
                ?? Encoding
                    .GetEncodings()
                    .FirstOrDefault(known => known.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
                    ?.GetEncoding();

    private static bool IsUtf8(ImportFile file)
    {
        using var reader = new StreamReader(
            file.Path,
            new UTF8Encoding(false, throwOnInvalidBytes: true),
            detectEncodingFromByteOrderMarks: false,
            bufferSize: 64 * 1024
        );
        try
        {
            var buffer = new char[16 * 1024];
            while (reader.Read(buffer) > 0)
                continue;
            return true;
        }
        catch (DecoderFallbackException)
        {
            return false;
        }
    }

    // Western text has its accents one or two at a time among ASCII letters. Cyrillic, Greek and CJK come in runs, and
    // so does stray UTF-8.
    private static void RequireWestern(ImportFile file, bool isMarkedUtf8)
    {
        using var stream = File.OpenRead(file.Path);
        var line = 1L;
        var run = 0;
        var previous = 0;
        for (int next; (next = stream.ReadByte()) >= 0; previous = next)
        {
            line += next == '\n' ? 1 : 0;
            run = next >= 0x80 && next != 0xA0 ? run + 1 : 0;
            if (
                isMarkedUtf8
                || run > 2
                || NotWestern.Contains((byte)next)
                || (previous is >= 0xC3 and <= 0xC5 && next is >= 0x80 and <= 0xBF)
            )
            {
                throw new InvalidDataException(
                    $"{file.Name} is not all UTF-8, and line {line} does not fit the Western Windows code "
                        + "page. Save it as UTF-8, or give its encoding, such as windows-1251."
                );
            }
        }
    }
}
