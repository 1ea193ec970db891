using Studio.Auth.Accounts.Callers;

namespace Studio.Web.Admin.Shell;

/// <param name="Keywords">Other names for it, with commas between them. They are searched, and not shown.</param>
internal sealed record PaletteItem(string Title, string Place, string Path, string Glyph, string Keywords = "")
{
    private const StringComparison AnyCase = StringComparison.OrdinalIgnoreCase;

    public Permission Needs { get; init; } = Permission.View;

    /// <summary>Lower is better, and null is no match.</summary>
    public int? RankFor(string text)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        var phrase = string.Join(' ', words);
        var synonyms = Keywords.Split(", ");
        bool HasEveryWord(string searched) => words.All(word => searched.Contains(word, AnyCase));

        bool[] bestFirst =
        [
            // A synonym is chosen for its word, while many titles happen to be "Password" or "Email".
            synonyms.Any(synonym => synonym.Equals(phrase, AnyCase)),
            Title.Equals(phrase, AnyCase),
            Title.StartsWith(phrase, AnyCase),
            synonyms.Any(synonym => synonym.StartsWith(phrase, AnyCase)),
            HasEveryWord(Title),
            HasEveryWord($"{Title} {Place} {Keywords}"),
        ];
        var rank = Array.IndexOf(bestFirst, true);
        return rank < 0 ? null : rank;
    }
}
