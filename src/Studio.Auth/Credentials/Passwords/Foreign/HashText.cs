using System.Globalization;
using System.Text.RegularExpressions;

namespace Studio.Auth.Credentials.Passwords.Foreign;

/// <summary>Reads the parts of a hash that a pattern has picked out.</summary>
internal static class HashText
{
    /// <summary>A number from 1 that fits an <see cref="int"/>.</summary>
    public const string Count = "[1-9][0-9]{0,8}";

    public static int Number(this Match match, string group) =>
        int.Parse(match.Groups[group].ValueSpan, CultureInfo.InvariantCulture);

    public static string Text(this Match match, string group) => match.Groups[group].Value;

    public static byte[]? Bytes(this Match match, string group) => FromBase64(match.Text(group));

    /// <summary>Takes both alphabets, with or without padding.</summary>
    public static byte[]? FromBase64(string text)
    {
        var standard = text.TrimEnd('=').Replace('-', '+').Replace('_', '/');
        var bytes = new byte[standard.Length];
        return Convert.TryFromBase64String(standard.PadRight((standard.Length + 3) / 4 * 4, '='), bytes, out var length)
            ? bytes[..length]
            : null;
    }
}
