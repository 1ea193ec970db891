using System.Buffers;
using System.Globalization;
using System.Text;

namespace Studio.Auth.Platform.Formats;

/// <summary>A valid address, in the form that is shown and the form that is compared.</summary>
public sealed record EmailAddress
{
    public const int MaxLength = 254;
    private const int MaxLocalPartLength = 64;

    // Legal only inside quotes, which no mail provider hands out and which parsers read differently.
    private static readonly SearchValues<char> Specials = SearchValues.Create("()<>[]:;@\\,\"");

    private EmailAddress(string display, string normalized)
    {
        Display = display;
        Normalized = normalized;
    }

    /// <summary>Trimmed and in lower case.</summary>
    public string Display { get; }

    /// <summary>Also case-folded, with the domain in punycode. Letters that merely look alike stay distinct.</summary>
    public string Normalized { get; }

    public static Result<EmailAddress> Parse(string text, string field = "email")
    {
        var trimmed = text.Trim();
        if (trimmed.Length == 0)
            return Failures.InvalidEmail.About(field, "is required");
        if (trimmed.Length > MaxLength)
            return Failures.InvalidEmail.About(field, $"must be at most {MaxLength} characters");

        var invalid = Failures.InvalidEmail.About(field, "must be a valid email address");
        if (!trimmed.EnumerateRunes().All(IsVisible))
            return invalid;

        var display = trimmed.Normalize().ToLowerInvariant().Normalize();
        if (
            display.Split('@') is not [var local, var domain]
            || !IsLocalPart(local)
            || AsciiDomain(domain) is not { } asciiDomain
        )
        {
            return invalid;
        }

        // Greek has two lower-case sigmas for one capital, so lower-casing alone does not fold them.
        var normalized = $"{local.Replace('ς', 'σ')}@{asciiDomain}";
        return normalized.Length <= MaxLength ? new EmailAddress(display, normalized) : invalid;
    }

    private static bool IsVisible(Rune rune) =>
        rune != Rune.ReplacementChar
        && !Rune.IsWhiteSpace(rune)
        && Rune.GetUnicodeCategory(rune)
            is not (
                UnicodeCategory.Control
                or UnicodeCategory.Format
                or UnicodeCategory.OtherNotAssigned
                or UnicodeCategory.PrivateUse
            );

    private static bool IsLocalPart(string local) =>
        local.Length <= MaxLocalPartLength
        && !local.AsSpan().ContainsAny(Specials)
        && local.Split('.').All(atom => atom.Length > 0);

    private static string? AsciiDomain(string domain)
    {
        try
        {
            var ascii = new IdnMapping { UseStd3AsciiRules = true }
                .GetAscii(domain)
                .ToLowerInvariant();
            return ascii.Contains('.') && !ascii.EndsWith('.') ? ascii : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
