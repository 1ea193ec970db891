namespace Studio.Auth.Platform.Settings;

/// <summary>
/// Settings for things that an admin names: each key is the prefix, a name, a dot and a field. A member exists for as
/// long as one of its settings is stored or pinned.
/// </summary>
internal sealed class SettingFamily(string prefix, Func<string, IReadOnlyList<Setting>> settingsOf)
{
    public const string NameRule = "must be 1 to 32 lower-case letters, digits and hyphens";

    private const string Placeholder = "<name>";

    private readonly string[] fields =
    [
        .. settingsOf(Placeholder).Select(setting => setting.Key[(prefix.Length + Placeholder.Length)..]),
    ];

    public static bool IsName(string name) =>
        name.Length is > 0 and <= 32
        && name.All(letter => char.IsAsciiLetterLower(letter) || char.IsAsciiDigit(letter) || letter == '-');

    public IReadOnlyList<Setting> SettingsOf(string name) => settingsOf(name);

    public IEnumerable<string> NamesIn(IEnumerable<string> keys) => Between(keys, prefix, fields);

    // A variable spells both dots and hyphens as underscores, so only the known prefix and fields can tell where the
    // name is.
    public IEnumerable<string> NamesInVariables(IEnumerable<string> variables) =>
        Between(variables.Select(Hyphenated), Hyphenated(Setting.VariableFor(prefix)), [.. fields.Select(Hyphenated)]);

    private static string Hyphenated(string text) => text.ToLowerInvariant().Replace('_', '-').Replace('.', '-');

    private static IEnumerable<string> Between(IEnumerable<string> texts, string start, string[] ends) =>
        texts
            .Where(text => text.StartsWith(start, StringComparison.Ordinal))
            .Select(text => text[start.Length..])
            .SelectMany(rest =>
                ends.Where(end => rest.EndsWith(end, StringComparison.Ordinal)).Select(end => rest[..^end.Length])
            )
            .Where(IsName)
            .Distinct()
            .Order(StringComparer.Ordinal);
}
