using System.Text.RegularExpressions;
using Studio.Auth.Credentials.BruteForce;

namespace Studio.Auth.Operations.Import;

/// <summary>An imported account keeps its id, unless that already means something else here.</summary>
internal static partial class ImportedIds
{
    // The limit that OpenID Connect puts on "sub".
    private const int MaxLength = 255;

    // No URL can have a segment of dots, and the Studio's address for a user who is yet to be created says "new".
    private static readonly string[] Unaddressable = [".", "..", "new"];

    // Lockouts and the audit log name other things than accounts in this way.
    private static readonly string[] ReservedPrefixes = [LockoutTarget.UnknownPrefix, "organization:"];

    public static string? Problem(string id)
    {
        if (id.LabelProblem(MaxLength) is { } problem)
            return problem;
        if (
            Unaddressable.Contains(id)
            || ReservedPrefixes.Any(prefix => id.StartsWith(prefix, StringComparison.Ordinal))
        )
        {
            return $"{id} is reserved";
        }
        if (Rounded().IsMatch(id))
            return $"{id} is a number that a spreadsheet has rounded; export the column as text";
        return null;
    }

    [GeneratedRegex(@"^[0-9]([.,][0-9]+)?E\+[0-9]+\z")]
    private static partial Regex Rounded();
}
