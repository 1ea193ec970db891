using Bunit;
using Studio.Auth;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Administration.SettingsEditing;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Platform.Settings;
using Studio.Web.Admin.Schemas;
using Studio.Web.Admin.Settings;
using Studio.Web.Admin.Shell;

namespace Studio.Tests.Components;

public sealed class ConfigurationTests : ComponentTest
{
    [Theory]
    [InlineData("access_token_ttl_seconds", "900", "7200", "15 minutes", "2 hours")]
    [InlineData("registration_open", null, "false", "not pinned", "off")]
    [InlineData("smtp.pass", Setting.Mask, Setting.Mask, "a secret", "another secret")]
    [InlineData("cors.allowed_origins", "a,b,c,d", "a,x,y,d", "…\nb\nc\n…", "…\nx\ny\n…")]
    [InlineData("cors.allowed_origins", "a", "a,b", "a", "a\nb")]
    public void A_diff_shows_what_changed_in_words(
        string key,
        string? before,
        string after,
        string removed,
        string added
    )
    {
        var change = new SettingChange(SettingsCatalogue.All.Single(setting => setting.Key == key), before, after);

        var diff = Render<SettingDiff>(parameters => parameters.Add(component => component.Change, change));

        Assert.Equal((removed, added), (diff.Find("del").TextContent, diff.Find("ins").TextContent));
    }

    [Fact]
    public void A_field_keeps_only_the_constraints_of_its_new_type()
    {
        var draft = new FieldDraft(new("team", FieldType.Text, Options: new(Min: 2, Pattern: "^a", Unique: true)));
        var editor = Render<FieldEditor>(parameters => parameters.Add(component => component.Draft, draft));

        editor.Find("select").Change("number");
        Assert.Equal(new(Min: 2, Unique: true), draft.ToDefinition().Value?.Options);
        editor.FindAll("input")[1].Input("two");
        Assert.True(draft.ToDefinition().Failed);
        editor.Find("select").Change("bool");
        Assert.Equal(
            new("team", FieldType.Bool, Label: "", Write: FieldWriter.Admin, SignUp: true),
            draft.ToDefinition().Value
        );
    }

    [Fact]
    public void Every_setting_of_a_group_is_found_by_its_key()
    {
        foreach (var setting in SettingsCatalogue.Groups.SelectMany(group => group.Settings))
        {
            Assert.Contains(PaletteItems.Matching(setting.Key, []), found =>
                found.Path.EndsWith($"#setting-{setting.Key}", StringComparison.Ordinal)
            );
        }
        Assert.Equal(LifetimeSettings.Access.Label, PaletteItems.Matching("token ACCESS", [])[0].Title);
        Assert.StartsWith(
            $"studio/settings/templates/{PasswordMails.Reset.Id}#",
            PaletteItems.Matching(PasswordMails.Reset.Body.Key, [])[0].Path,
            StringComparison.Ordinal
        );
    }
}
