using System.Globalization;
using Microsoft.AspNetCore.WebUtilities;

namespace Studio.Web.Admin;

/// <summary>What a list page shows. It lives in the address, so a view can be shared and survives a reload.</summary>
public class ListUrl(string address)
{
    /// <summary>The parameter that names a tab of the open row.</summary>
    public const string TabKey = "tab";

    private readonly string path = new Uri(address).AbsolutePath;

    private readonly Dictionary<string, string?> values = QueryHelpers
        .ParseQuery(new Uri(address).Query)
        .ToDictionary(entry => entry.Key, entry => entry.Value[0]?.Replace("\0", "", StringComparison.Ordinal));

    public string QueryString { get; } = new Uri(address).Query;

    public PageRequest Page => new(Number("page"));

    /// <summary>The parameter that names the row in the drawer.</summary>
    protected virtual string OpenKey => "open";

    public string? this[string key] => values.GetValueOrDefault(key) is { Length: > 0 } value ? value : null;

    public int? Number(string key) =>
        int.TryParse(this[key], CultureInfo.InvariantCulture, out var number) ? number : null;

    public bool? YesOrNo(string key) =>
        this[key] switch
        {
            "yes" => true,
            "no" => false,
            _ => null,
        };

    public T? Choice<T>(string key)
        where T : struct, Enum => Enum.GetValues<T>().Cast<T?>().FirstOrDefault(choice => choice?.Slug() == this[key]);

    /// <summary>
    /// The address of this view with one value changed. A different list starts again from its first page, and a
    /// different row at its first tab.
    /// </summary>
    public string With(string key, string? value)
    {
        var reset = key switch
        {
            TabKey => null,
            _ when key == OpenKey => TabKey,
            _ => "page",
        };
        return LinkTo(values.Where(entry => entry.Key != key && entry.Key != reset).Append(new(key, value)));
    }

    public bool DiffersOnlyInTab(ListUrl other) =>
        this[TabKey] != other[TabKey] && With(TabKey, null) == other.With(TabKey, null);

    /// <summary>The address of this page with none of its values but the given ones.</summary>
    public string Keeping(params string[] keys) => LinkTo(values.Where(entry => keys.Contains(entry.Key)));

    private string LinkTo(IEnumerable<KeyValuePair<string, string?>> query) =>
        QueryHelpers.AddQueryString(path, query.Where(entry => !string.IsNullOrEmpty(entry.Value)));
}
