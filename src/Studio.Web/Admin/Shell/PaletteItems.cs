using Studio.Auth;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Administration.Templates;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Platform.Settings;
using Studio.Web.Admin.Access;
using Glyphs = MudBlazor.Icons.Material.Outlined;

namespace Studio.Web.Admin.Shell;

/// <summary>Where Ctrl+K can lead.</summary>
internal static class PaletteItems
{
    private const int MaxMatches = 8;

    private static readonly PaletteItem[] Fixed =
    [
        new(
            "New user",
            "Users",
            $"{StudioPaths.Users}?user={Users.UsersView.NewUser}",
            Glyphs.PersonAdd,
            "create user, add user, invite"
        )
        {
            Needs = Permission.ManageUsers,
        },
        new(
            "Your account",
            "",
            StudioPaths.Account,
            Glyphs.AccountCircle,
            "change password, my password, my second factor, my 2fa, recovery codes, api keys, profile"
        ),
        new("Sign out", "", StudioPaths.SignOut, Glyphs.Logout, "logout, log out"),
        new("Manual", "", StudioPaths.Manual, Glyphs.MenuBook, "help, docs, documentation"),
        .. SettingsCatalogue
            .Groups.Where(group => group != SettingGroups.Templates)
            .SelectMany(group =>
                group
                    .Settings.Where(setting => SettingsCatalogue.HomeOf(setting) == group)
                    .Select(setting => Of(setting, group.Title, StudioPaths.Of(group)))
            ),
        .. SettingGroups.Templates.Settings.Select(setting =>
            Of(setting, SettingGroups.Templates.Title, PageOfTemplate(setting))
        ),
    ];

    public static PaletteItem Of(AccountView user) =>
        new(
            user.Email,
            user is { Name: { } name, Collection: BuiltInCollections.Users } ? name : user.Collection,
            $"{StudioPaths.Users}?collection={user.Collection}&user={Uri.EscapeDataString(user.Id)}",
            Glyphs.Person
        );

    /// <summary>The best matches first. Of two that match as well, a page comes before a setting.</summary>
    public static List<PaletteItem> Matching(
        string text,
        CurrentAdmin admin,
        LiveSettings settings,
        IEnumerable<ProviderView> providers
    )
    {
        var pages = StudioMenu.Places.SelectMany(place =>
            place.TabsFor(admin, settings).Select((tab, index) => Of(place, tab, index))
        );
        return
        [
            .. pages
                .Concat(Fixed.Where(item => admin.May(item.Needs)))
                .Concat(providers.SelectMany(Of))
                .DistinctBy(item => (item.Title, item.Place))
                .Select(item => (Item: item, Rank: item.RankFor(text)))
                .Where(match => match.Rank is not null)
                .OrderBy(match => match.Rank)
                .Select(match => match.Item)
                .Take(MaxMatches),
        ];
    }

    // A place's name finds the tab that the menu would open.
    private static PaletteItem Of(MenuPlace place, MenuTab tab, int index) =>
        new(
            tab.Title,
            place.Title,
            tab.Path,
            place.Glyph,
            index == 0 ? $"{place.Title}, {tab.Keywords}" : tab.Keywords
        );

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
            $"{page}#{Settings.SettingAnchors.Of(setting)}",
            Glyphs.Tune,
            string.Join(", ", setting.Aliases.Select(alias => alias.Name).Prepend(setting.Key))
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
