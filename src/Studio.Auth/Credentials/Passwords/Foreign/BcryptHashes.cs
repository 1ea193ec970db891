using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using Bcrypt = BCrypt.Net.BCrypt;

namespace Studio.Auth.Credentials.Passwords.Foreign;

/// <summary>bcrypt, bare or behind one of Django's two prefixes.</summary>
internal static partial class BcryptHashes
{
    private const int MaxCost = 15;

    public static ForeignHash? Parse(string text)
    {
        if (Pattern().Match(text) is not { Success: true } match)
            return null;

        return new("bcrypt", match.Number("cost") <= MaxCost, password =>
        {
            var bytes = Encoding.UTF8.GetBytes(password);
            var input = match.Groups["sha256"].Success
                ? Convert.ToHexStringLower(SHA256.HashData(bytes))
                : Encoding.UTF8.GetString(bytes);
            return Bcrypt.Verify(input, match.Text("hash"));
        });
    }

    [GeneratedRegex(
        @"^(bcrypt(?<sha256>_sha256)?\$)?(?<hash>\$2[aby]\$(?<cost>0[4-9]|[12][0-9]|3[01])\$[./A-Za-z0-9]{53})\z"
    )]
    private static partial Regex Pattern();
}
