using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;
using Studio.Auth.Collections;
using Studio.Auth.Users;

namespace Studio.Web.Admin.Users;

/// <summary>What the Users page shows. It lives in the address, so a view can be shared and survives a reload.</summary>
public sealed class UsersView
{
    public const string NewUser = "new";

    public static readonly IReadOnlyList<(string Key, string Label)> YesNoFilters =
        [("verified", "Verified"), ("mfa", "MFA"), ("guest", "Guest"), ("disabled", "Disabled"), ("locked", "Locked")];

    private readonly Dictionary<string, string?> values;

    public UsersView(string address)
    {
        values = QueryHelpers.ParseQuery(new Uri(address).Query).ToDictionary(entry => entry.Key, entry => entry.Value[0]?.Replace("\0", "", StringComparison.Ordinal));
        Query = new(this["collection"] ?? BuiltInCollections.Users)
        {
            Page = new(int.TryParse(this["page"], CultureInfo.InvariantCulture, out var number) ? number : null),
            Order = Enum.GetValues<UserOrder>().FirstOrDefault(order => order.Slug() == this["sort"]),
            Search = this["q"],
            Role = this["role"]?.Trim(),
            Provider = this["provider"],
            Verified = YesOrNo("verified"),
            HasSecondFactor = YesOrNo("mfa"),
            IsGuest = YesOrNo("guest"),
            Disabled = YesOrNo("disabled"),
            Locked = YesOrNo("locked"),
        };
    }

    public UserQuery Query { get; }

    /// <summary>The id of the user in the drawer, or <see cref="NewUser"/>.</summary>
    public string? OpenUser => this["user"];

    public bool IsNarrowed => Query != new UserQuery(Query.Collection) { Order = Query.Order };

    public string ClearedLink => LinkTo(values.Where(entry => entry.Key is "collection" or "sort"));

    public string? this[string key] => values.GetValueOrDefault(key) is { Length: > 0 } value ? value : null;

    /// <summary>The address of this view with one value changed. A different list starts again from its first page.</summary>
    public string With(string key, string? value) =>
        LinkTo(values.Where(entry => entry.Key != key && (entry.Key != "page" || key == "user")).Append(new(key, value)));

    private static string LinkTo(IEnumerable<KeyValuePair<string, string?>> query) =>
        QueryHelpers.AddQueryString(StudioPaths.Users, query.Where(entry => !string.IsNullOrEmpty(entry.Value)));

    private bool? YesOrNo(string key) => this[key] switch { "yes" => true, "no" => false, _ => null };
}
