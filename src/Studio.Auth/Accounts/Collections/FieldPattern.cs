using System.Text.RegularExpressions;

namespace Studio.Auth.Accounts.Collections;

/// <summary>Runs an admin's regular expression on a stranger's text.</summary>
internal static partial class FieldPattern
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMilliseconds(250);

    public static bool IsValid(string pattern)
    {
        try
        {
            Matches(pattern, "");
            return true;
        }
        catch (ArgumentException)
        {
            return false;
        }
    }

    public static bool Matches(string pattern, string text)
    {
        // In .NET, $ also matches before a final newline, which nobody who writes ^[a-z]+$ means to allow.
        var strict = EscapeClassOrDollar().Replace(pattern, part => part.Value == "$" ? @"\z" : part.Value);
        try
        {
            return MatchesInLinearTime(strict, text)
                ?? Regex.IsMatch(text, strict, RegexOptions.CultureInvariant, TimeLimit);
        }
        catch (RegexMatchTimeoutException)
        {
            return false;
        }
    }

    /// <returns>Null for a pattern that needs backtracking, such as one with a lookahead.</returns>
    private static bool? MatchesInLinearTime(string pattern, string text)
    {
        try
        {
            return Regex.IsMatch(text, pattern, RegexOptions.CultureInvariant | RegexOptions.NonBacktracking);
        }
        catch (NotSupportedException)
        {
            return null;
        }
    }

    [GeneratedRegex(@"\\.|\[(?:\\.|[^\]\\])*\]|\$")]
    private static partial Regex EscapeClassOrDollar();
}
