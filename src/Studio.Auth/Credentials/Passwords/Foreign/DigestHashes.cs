using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Studio.Auth.Credentials.Passwords.Foreign;

/// <summary>Django's old hashes: one MD5 or SHA-1 of the salt and the password.</summary>
internal static partial class DigestHashes
{
    public static ForeignHash? Parse(string text)
    {
        if (Pattern().Match(text) is not { Success: true } match)
            return null;

        var digest = match.Text("name").ToUpperInvariant();
        var salt = Encoding.UTF8.GetBytes(match.Text("salt"));
        return ForeignHash.Deriving(
            digest,
            isAffordable: true,
            Convert.FromHexString(match.Text("key")),
            (password, _) => CryptographicOperations.HashData(new(digest), [.. salt, .. password])
        );
    }

    /// <summary>
    /// Bare MD5 could as well be a token or a password, so only a source that is known to write it gives it this name.
    /// </summary>
    public static string? NameBareMd5(string? text) =>
        text is { Length: 32 } && text.All(char.IsAsciiHexDigit) ? $"md5$${text}" : text;

    [GeneratedRegex(
        @"^((?<name>md5)\$(?<salt>[^$]*)\$(?<key>[0-9a-fA-F]{32})|(?<name>sha1)\$(?<salt>[^$]*)\$(?<key>[0-9a-fA-F]{40}))\z"
    )]
    private static partial Regex Pattern();
}
