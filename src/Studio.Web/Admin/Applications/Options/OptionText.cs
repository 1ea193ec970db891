using System.Globalization;
using System.Text.Json;
using System.Text.Json.Nodes;
using Studio.Web.Admin.Wording;

namespace Studio.Web.Admin.Applications.Options;

/// <summary>Options as an admin reads and types them. Text that cannot be read gives null.</summary>
internal static class OptionText
{
    private const StringSplitOptions Tidily = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    public static string[] Entries(string text, char separator) => text.Split(separator, Tidily);

    public static string Of(long? seconds) => seconds is null ? "" : TimeSpan.FromSeconds(seconds.Value).InWords();

    public static string Of(IReadOnlyDictionary<string, string> claims) =>
        string.Join('\n', claims.Select(claim => $"{claim.Key} = {claim.Value}"));

    public static long? ReadSeconds(string text)
    {
        if (text.Length == 0)
            return 0;
        if (Entries(text, ' ') is not [var amount, var word])
            return null;

        var unit = Durations.Units.FirstOrDefault(unit =>
            unit.Name.Equals(word.TrimEnd('s'), StringComparison.OrdinalIgnoreCase)
        );
        return
            int.TryParse(amount, NumberStyles.AllowThousands, CultureInfo.InvariantCulture, out var count) && count > 0
            ? count * (long?)unit?.Length.TotalSeconds
            : null;
    }

    /// <summary>A line with only a name takes the field of that name.</summary>
    public static Dictionary<string, string>? ReadClaims(string text)
    {
        var claims = new Dictionary<string, string>();
        foreach (var line in Entries(text, '\n'))
        {
            var divide = line.LastIndexOf('=');
            if (!claims.TryAdd(divide < 0 ? line : line[..divide].Trim(), line[(divide + 1)..].Trim()))
                return null;
        }
        return claims;
    }

    public static JsonObject? ReadObject(string text)
    {
        try
        {
            var strict = new JsonDocumentOptions { AllowDuplicateProperties = false };
            return text.Length == 0 ? [] : JsonNode.Parse(text, documentOptions: strict) as JsonObject;
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
