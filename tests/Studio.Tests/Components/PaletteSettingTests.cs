using Studio.Auth;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Platform.Settings;
using Studio.Data.Entities;
using Studio.Web.Admin.Access;
using Studio.Web.Admin.Shell;

namespace Studio.Tests.Components;

public sealed class PaletteSettingTests : ServerTest
{
    [Fact]
    public void Every_setting_of_a_group_is_found_by_its_key()
    {
        foreach (var setting in SettingsCatalogue.Groups.SelectMany(group => group.Settings))
        {
            Assert.Contains(Matching(setting.Key), found =>
                found.Path.EndsWith($"#setting-{setting.Key}", StringComparison.Ordinal)
            );
        }
        Assert.Equal(LifetimeSettings.Access.Label, Matching("token ACCESS")[0].Title);
        Assert.StartsWith(
            $"studio/settings/templates/{PasswordMails.Reset.Id}#",
            Matching(PasswordMails.Reset.Body.Key)[0].Path,
            StringComparison.Ordinal
        );
    }

    private List<PaletteItem> Matching(string text) =>
        PaletteItems.Matching(
            text,
            new CurrentAdmin("owner", AdminEmail, AdminRole.Owner),
            Server.Service<LiveSettings>(),
            []
        );
}
