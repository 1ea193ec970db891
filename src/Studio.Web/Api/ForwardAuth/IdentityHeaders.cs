using System.Globalization;
using System.Text;
using Studio.Auth.Accounts.Profiles;

namespace Studio.Web.Api.ForwardAuth;

/// <summary>Each is always sent, so that a proxy always has something to put over the visitor's own.</summary>
internal static class IdentityHeaders
{
    // nginx answers 500 when a reply's headers pass 4 KB. The rest is for their names, and for the other headers.
    private const int MaxValueBytes = 3600;

    /// <param name="askedRoles">These are the last to be left out.</param>
    public static void Write(IHeaderDictionary headers, AccountView account, IReadOnlyList<string> askedRoles)
    {
        var id = Encode(account.Id);
        var email = Encode(account.Email);
        var roles = RolesWithin(MaxValueBytes - id.Length - email.Length, account.Roles, askedRoles);

        headers["X-Auth-User-Id"] = id;
        headers["X-Auth-Email"] = email;
        headers["X-Auth-Roles"] = Encode(string.Join(',', roles));
        headers["X-Auth-Roles-Omitted"] = (account.Roles.Count - roles.Count).ToString(CultureInfo.InvariantCulture);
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
