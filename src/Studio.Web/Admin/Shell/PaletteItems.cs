using Studio.Auth;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Administration.Templates;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Platform.Settings;
using Glyphs = MudBlazor.Icons.Material.Outlined;

namespace Studio.Web.Admin.Shell;

/// <param name="Keywords">Searched, and not shown.</param>
internal sealed record PaletteItem(string Title, string Place, string Path, string Glyph, string Keywords = "");

/// <summary>Where Ctrl+K can lead.</summary>
internal static class PaletteItems
{
    private const int MaxMatches = 8;

    private static readonly PaletteItem[] Fixed =
    [
        .. StudioMenu.Places.SelectMany(place =>
            place.Tabs.Select(tab => new PaletteItem(tab.Title, place.Title, tab.Path, place.Glyph, tab.Keywords))
        ),
        new(
            "New user",
            "Users",
            $"{StudioPaths.Users}?user={Users.UsersView.NewUser}",
            Glyphs.PersonAdd,
            "create add invite"
        ),
        new("Import users", "Users", StudioPaths.Import, Glyphs.FileUpload, "migrate csv"),
        new(
            "Your account",
            "",
            StudioPaths.Account,
            Glyphs.AccountCircle,
            "password two-step 2fa mfa totp recovery codes sessions api keys"
        ),
        .. SettingsCatalogue
            .Groups.Where(group => group != SettingGroups.Templates)
            .SelectMany(group => group.Settings.Select(setting => Of(setting, group.Title, StudioPaths.Of(group)))),
        .. SettingGroups.Templates.Settings.Select(setting =>
            Of(setting, SettingGroups.Templates.Title, PageOfTemplate(setting))
        ),
    ];

    public static string AnchorOf(Setting setting) => $"setting-{setting.Key}";

    public static PaletteItem Of(AccountView user) =>
        new(
            user.Email,
            user is { Name: { } name, Collection: BuiltInCollections.Users } ? name : user.Collection,
            $"{StudioPaths.Users}?collection={user.Collection}&user={Uri.EscapeDataString(user.Id)}",
            Glyphs.Person
        );

    /// <summary>Those that have every word of the text, with the ones that have them in the title first.</summary>
    public static List<PaletteItem> Matching(string text, IEnumerable<ProviderView> providers)
    {
        var words = text.Split(' ', StringSplitOptions.RemoveEmptyEntries);
        bool AllIn(string searched) => words.All(word => searched.Contains(word, StringComparison.OrdinalIgnoreCase));
        return
        [
            .. Fixed
                .Concat(providers.SelectMany(Of))
                .Where(destination => AllIn($"{destination.Title} {destination.Place} {destination.Keywords}"))
                .OrderByDescending(destination => AllIn(destination.Title))
                .Take(MaxMatches),
        ];
    }

    private static IEnumerable<PaletteItem> Of(ProviderView provider)
    {
        var page = $"{StudioPaths.Providers}/{provider.Id}";
        return provider
            .MainSettings.Concat(provider.AdvancedSettings)
            .Select(setting => Of(setting, provider.Name, page))
            .Prepend(new(provider.Name, "Providers", page, Glyphs.Hub));
    }

    private static PaletteItem Of(Setting setting, string place, string page) =>
        new(
            setting.Label,
            place,
            $"{page}#{AnchorOf(setting)}",
            Glyphs.Tune,
            $"{setting.Key} {string.Join(' ', setting.Aliases.Select(alias => alias.Name))}"
        );

    private static string PageOfTemplate(Setting setting)
    {
        var list = StudioPaths.Of(SettingGroups.Templates);
        var owner = MailTemplates.All.FirstOrDefault(template =>
            template.Subject == setting || template.Body == setting
        );
        return owner is null ? list : $"{list}/{owner.Id}";
    }
}
