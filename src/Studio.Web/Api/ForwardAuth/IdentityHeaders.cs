using System.Globalization;
using System.Text;
using Studio.Auth.Accounts.Profiles;

namespace Studio.Web.Api.ForwardAuth;

/// <summary>Each is always sent, so that a proxy always has something to put over the visitor's own.</summary>
internal static class IdentityHeaders
{
    private const string UserId = "X-Auth-User-Id";
    private const string Email = "X-Auth-Email";
    private const string Roles = "X-Auth-Roles";
    private const string RolesOmitted = "X-Auth-Roles-Omitted";

    public static readonly IReadOnlyDictionary<string, string> Meanings = new Dictionary<string, string>
    {
        [UserId] = "The account's id",
        [Email] = "Its email address, percent-encoded outside ASCII",
        [Roles] = "Its roles, separated by commas and percent-encoded outside ASCII",
        [RolesOmitted] = "How many roles did not fit",
    };

    /// <param name="askedRoles">These are the last to be left out.</param>
    public static void Write(
        IHeaderDictionary headers,
        AccountView account,
        IReadOnlyList<string> askedRoles,
        int maxBytes
    )
    {
        var id = Encode(account.Id);
        var email = Encode(account.Email);
        var roles = RolesWithin(maxBytes - id.Length - email.Length, account.Roles, askedRoles);

        headers[UserId] = id;
        headers[Email] = email;
        headers[Roles] = Encode(string.Join(',', roles));
        headers[RolesOmitted] = (account.Roles.Count - roles.Count).ToString(CultureInfo.InvariantCulture);
    }

    private static List<string> RolesWithin(int room, IReadOnlyList<string> roles, IReadOnlyList<string> askedRoles)
    {
        var kept = new HashSet<string>();
        foreach (var role in roles.OrderByDescending(askedRoles.Contains))
        {
            room -= Encode($"{role},").Length;
            if (room < 0)
                break;
            kept.Add(role);
        }
        return [.. roles.Where(kept.Contains)];
    }

    /// <summary>
    /// A header holds ASCII only. The percent sign is encoded too, so that no two values look the same.
    /// </summary>
    private static string Encode(string text) =>
        text.AsSpan().ContainsAnyExceptInRange(' ', '~') || text.Contains('%')
            ? string.Concat(text.EnumerateRunes().Select(Encode))
            : text;

    private static string Encode(Rune rune) =>
        rune.IsAscii && rune.Value != '%' && !Rune.IsControl(rune)
            ? rune.ToString()
            : Uri.EscapeDataString(rune.ToString());
}
