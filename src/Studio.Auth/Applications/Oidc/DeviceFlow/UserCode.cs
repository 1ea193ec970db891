using System.Security.Cryptography;

namespace Studio.Auth.Applications.Oidc.DeviceFlow;

/// <summary>The code that a device shows and its user types, such as WDJB-MJHT.</summary>
internal static class UserCode
{
    // RFC 8628, section 6.1: with no vowels it spells no word, and with no digits nothing looks like something else.
    private const string Alphabet = "BCDFGHJKLMNPQRSTVWXZ";
    private const int GroupLength = 4;
    private const int Length = 2 * GroupLength;

    public static string Create() => Grouped(RandomNumberGenerator.GetString(Alphabet, Length));

    /// <returns>The code as the device shows it, or null if the text cannot be one.</returns>
    public static string? Parse(string typed)
    {
        // Phones turn a hyphen into all kinds of dashes, so whatever is no letter or digit goes.
        var letters = string.Concat(typed.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        return letters.Length == Length && letters.All(Alphabet.Contains) ? Grouped(letters) : null;
    }

    private static string Grouped(string letters) => $"{letters[..GroupLength]}-{letters[GroupLength..]}";
}
