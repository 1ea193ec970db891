using System.Text.RegularExpressions;

namespace Studio.Auth.Credentials.Passwords;

/// <summary>
/// Words that anyone who attacks this account would try: its address, the app's name and those that admins add.
/// </summary>
internal sealed partial class ContextWords(IEnumerable<string> phrases)
{
    /// <summary>Shorter ones turn up in good passwords by chance.</summary>
    public const int ShortestWord = 3;

    private const int FewestOtherLetters = 5;
    private const string LookAlikes = "013457@$";
    private const string LettersMeant = "oieastas";

    // Longest first, so that a word does not break up a phrase that holds it.
    private readonly string[] words =
    [
        .. phrases
            .Select(phrase => phrase.Searchable())
            .SelectMany(phrase => Word().Matches(phrase).Select(word => word.Value).Append(Squeezed(phrase)))
            .Where(word => word.Length >= ShortestWord)
            .Distinct()
            .OrderByDescending(word => word.Length),
    ];

    /// <summary>
    /// Whether little else is in the password. A long phrase that happens to hold one of the words is fine.
    /// </summary>
    /// <param name="password">In lower case.</param>
    public bool MakeUp(string password) =>
        LeaveLittleOf(password) || LeaveLittleOf(string.Concat(password.Select(AsLetter)));

    public static string Squeezed(string text) => string.Concat(text.Where(char.IsLetterOrDigit));

    private static char AsLetter(char character) =>
        LookAlikes.IndexOf(character) is >= 0 and var index ? LettersMeant[index] : character;

    private bool LeaveLittleOf(string password)
    {
        var whole = Squeezed(password);
        var rest = words.Aggregate(whole, (left, word) => left.Replace(word, "", StringComparison.Ordinal));
        var letters = string.Concat(rest.Where(char.IsLetter));
        return rest != whole && (letters.Length < FewestOtherLetters || CommonPasswords.IsListed(letters));
    }

    [GeneratedRegex(@"\p{L}+")]
    private static partial Regex Word();
}
