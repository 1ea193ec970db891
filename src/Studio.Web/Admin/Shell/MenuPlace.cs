using Studio.Auth.Accounts.Callers;
using Studio.Auth.Platform.Settings;
using Studio.Web.Admin.Access;

namespace Studio.Web.Admin.Shell;

/// <summary>An entry of the menu. It opens the first of its tabs that the admin can use.</summary>
internal sealed record MenuPlace(string Group, string Title, string Glyph, params IReadOnlyList<MenuTab> Tabs)
{
    public List<MenuTab> TabsFor(CurrentAdmin? admin, LiveSettings settings) =>
        [.. Tabs.Where(tab => tab.IsFor(admin, settings))];
}

/// <param name="Keywords">Other words that find it with Ctrl+K, with commas between them.</param>
internal sealed record MenuTab(string Title, string Path, string ManualPage, string Keywords)
{
    public Permission Needs { get; init; } = Permission.View;

    /// <summary>The switch of the API that the page is about.</summary>
    public Setting<bool>? Api { get; init; }

    /// <summary>A second page that belongs under this tab.</summary>
    public string? AlsoPath { get; init; }

    public bool IsFor(CurrentAdmin? admin, LiveSettings settings) =>
        admin?.May(Needs) is not false && (Api is null || settings.Get(Api));

    public bool Covers(string address) =>
        IsUnder(Path, address) || (AlsoPath is not null && IsUnder(AlsoPath, address));

    private static bool IsUnder(string path, string address) =>
        address.StartsWith(path, StringComparison.OrdinalIgnoreCase)
        && (address.Length == path.Length || address[path.Length] is '/' or '?' or '#');
}
