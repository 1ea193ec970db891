using System.Security.Cryptography;

namespace Studio.Auth.Platform.Secrets;

/// <summary>Short codes that people read in one place and type in another.</summary>
internal static class TypedCode
{
    private const string Purpose = "typed_code";

    public static string Create(int digits = 6) => RandomNumberGenerator.GetString("0123456789", digits);

    /// <summary>People and authenticator apps group a code with spaces or dashes, and phones change its case.</summary>
    public static string Normalize(string code) =>
        string.Concat(code.Where(character => character != '-' && !char.IsWhiteSpace(character))).ToLowerInvariant();

    /// <summary>Keyed, because a plain hash of a few digits would be no protection at all.</summary>
    public static string HashCode(this MasterKey masterKey, Account account, string code) =>
        masterKey.Fingerprint(Purpose, Bound(account, code));

    public static bool MatchesCode(this MasterKey masterKey, string? hash, Account account, string code) =>
        masterKey.Matches(hash, Purpose, Bound(account, code));

    private static string Bound(Account account, string code) => $"{account.Id}:{Normalize(code)}";
}
