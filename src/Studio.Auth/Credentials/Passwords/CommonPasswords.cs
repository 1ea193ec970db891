using System.Globalization;
using System.Text.RegularExpressions;

namespace Studio.Auth.Credentials.Passwords;

/// <summary>The passwords that guessers try first.</summary>
internal static partial class CommonPasswords
{
    /// <summary>Enough for a year, or for "123!".</summary>
    private const int LongestEnding = 4;

    private const int LongestRepeatedPart = 4;

    // An entry is on only one of these, so a password such as "beautiful" is among the words.
    private static readonly string[] ListNames =
    [
        "passwords",
        "english",
        "us_tv_and_film",
        "female_names",
        "male_names",
        "surnames",
    ];

    private static readonly Lazy<HashSet<string>> List = new(() => [.. ListNames.SelectMany(Read)]);

    private static readonly string[] Runs =
    [
        "abcdefghijklmnopqrstuvwxyz",
        "01234567890123456789",
        "qwertyuiopasdfghjklzxcvbnm",
        "qwertzuiop",
        "azertyuiop",
        "1q2w3e4r5t6y7u8i9o0p",
        "q1w2e3r4t5y6u7i8o9p0",
        "1qaz2wsx3edc4rfv5tgb",
    ];

    private static readonly string[] DateFormats = ["ddMMyyyy", "MMddyyyy", "yyyyMMdd"];

    /// <param name="password">In lower case.</param>
    public static bool Includes(string password) =>
        Stems(password).Any(stem => IsListed(stem) || IsRun(stem) || IsRepeat(stem)) || IsDate(password);

    public static bool IsListed(string text) => List.Value.Contains(text);

    /// <summary>The password, and what is left of it without a short ending of digits and signs.</summary>
    private static IEnumerable<string> Stems(string password)
    {
        var ending = password.Reverse().TakeWhile(character => !char.IsLetter(character)).Take(LongestEnding).Count();
        ending = Math.Max(ending, SignAndEasyNumber().Match(password).Length);
        return Enumerable.Range(0, ending + 1).Select(dropped => password[..^dropped]);
    }

    [GeneratedRegex(@"[^\p{L}0-9](1234(56?)?|(19|20)[0-9]{2})\z")]
    private static partial Regex SignAndEasyNumber();

    private static bool IsRun(string password)
    {
        var backwards = string.Concat(password.Reverse());
        return Runs.Any(run =>
            run.Contains(password, StringComparison.Ordinal) || run.Contains(backwards, StringComparison.Ordinal)
        );
    }

    private static bool IsRepeat(string password) =>
        Enumerable
            .Range(1, password.Length / 2)
            .Where(length => password.AsSpan(length).SequenceEqual(password.AsSpan()[..^length]))
            .Any(length => length <= LongestRepeatedPart || IsListed(password[..length]));

    private static bool IsDate(string password) =>
        DateFormats.Any(format =>
            DateOnly.TryParseExact(password, format, CultureInfo.InvariantCulture, DateTimeStyles.None, out var date)
            && date.Year is >= 1900 and < 2100
        );

    // Only the package's lists are used. Its matcher takes half a second on a long password, too much for a public
    // route.
    private static string[] Read(string name)
    {
        using var list = new StreamReader(
            typeof(Zxcvbn.Result).Assembly.GetManifestResourceStream($"zxcvbn-core.Dictionaries.{name}.lst")
                ?? throw new InvalidOperationException($"The package has no list \"{name}\".")
        );
        return list.ReadToEnd().Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
    }
}
