namespace Studio.Auth.Platform.Formats;

internal static class Text
{
    /// <summary>Length in code points, which is what limits that speak of characters count.</summary>
    public static int Characters(this string text) => text.EnumerateRunes().Count();

    /// <summary>Text from a header or a path, made safe to store and show: one line of bounded length.</summary>
    public static string Sanitized(this string text, int maxCharacters) =>
        string.Concat(text.EnumerateRunes().Where(rune => !System.Text.Rune.IsControl(rune)).Take(maxCharacters));

    /// <summary>
    /// The form in which text is stored for searching, and searched for. Normalizing throws on U+FFFE.
    /// </summary>
    public static string Searchable(this string text) =>
        string.Concat(text.EnumerateRunes().Where(rune => rune.Value != 0xFFFE)).Normalize().ToLowerInvariant();

    /// <summary>What is wrong with a name or label that someone typed, if anything.</summary>
    public static string? LabelProblem(this string text, int maxCharacters)
    {
        if (text.Characters() > maxCharacters)
            return $"must be at most {maxCharacters} characters";
        if (text.Any(char.IsControl))
            return "must not contain control characters";
        return null;
    }
}
