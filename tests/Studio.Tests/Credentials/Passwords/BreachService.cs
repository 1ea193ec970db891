using System.Diagnostics.CodeAnalysis;
using System.Security.Cryptography;
using System.Text;

namespace Studio.Tests.Credentials.Passwords;

/// <summary>What a Pwned Passwords range API answers.</summary>
internal static class BreachService
{
    public const string Leaked = "leaked lantern gondola";

    [SuppressMessage("Security", "CA5350", Justification = "The API looks passwords up by SHA-1.")]
    public static string Digest(string password) =>
        Convert.ToHexString(SHA1.HashData(Encoding.UTF8.GetBytes(password)));

    public static (int, string) Listing(string password, int count = 12) =>
        (200, $"{new string('0', 35)}:3\r\n{Digest(password)[5..]}:{count}\r\n{new string('F', 35)}:0");
}
