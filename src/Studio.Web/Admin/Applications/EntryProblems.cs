using System.Globalization;
using Studio.Auth.Applications.Clients;

namespace Studio.Web.Admin.Applications;

/// <summary>Puts the admin API's problems with a list, such as "entry 2 must…", in the form's words.</summary>
internal static class EntryProblems
{
    private const int MaxQuotedLength = 40;

    public static string? Reword(string? problem, IReadOnlyList<string> entries, ApplicationKind kind)
    {
        if (problem?.Split(' ', 3) is not ["entry", var number, var rule])
            return problem;

        var entry = entries.ElementAtOrDefault(int.Parse(number, CultureInfo.InvariantCulture) - 1);
        var subject = entry switch
        {
            null => "Each one",
            { Length: > MaxQuotedLength } => $"“{entry[..MaxQuotedLength]}…”",
            _ => $"“{entry}”",
        };
        return $"{subject} {Plainly(rule, kind)}";
    }

    private static string Plainly(string rule, ApplicationKind kind) =>
        rule switch
        {
            RedirectUriProblems.Pattern => "must have no # and no *",
            RedirectUriProblems.PlainHttp => "must start with https://, unless it is on localhost or 127.0.0.1",
            RedirectUriProblems.Scheme when kind is ApplicationKind.Native =>
                "must be a whole URL, like http://127.0.0.1/callback or com.example.app:/callback",
            RedirectUriProblems.Scheme => "must be a whole URL, like https://app.example.com/callback",
            _ => rule,
        };
}
