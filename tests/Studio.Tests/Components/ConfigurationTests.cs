using Bunit;
using Studio.Auth;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Administration.SettingsEditing;
using Studio.Auth.Platform.Settings;
using Studio.Web.Admin.Schemas;
using Studio.Web.Admin.Settings;

namespace Studio.Tests.Components;

public sealed class ConfigurationTests : ComponentTest
{
    [Theory]
    [InlineData("access_token_ttl_seconds", "900", "7200", "15 minutes", "2 hours")]
    [InlineData("registration_open", null, "false", "not pinned", "off")]
    [InlineData("smtp.pass", Setting.Mask, Setting.Mask, "a secret", "another secret")]
    [InlineData("cors.allowed_origins", "a,b,c,d", "a,x,y,d", "…\nb\nc\n…", "…\nx\ny\n…")]
    [InlineData("cors.allowed_origins", "a", "a,b", "a", "a\nb")]
    [InlineData("smtp.secure", "auto", "starttls", "Automatic", "STARTTLS")]
    [InlineData("links.sessions.verify", "/verify", "hosted", "/verify", "our hosted page")]
    [InlineData("second_factor.required_collections", "", "*", "not set", "all")]
    [InlineData("session.max_age_seconds", "0", "3600", "no limit", "1 hour")]
    [InlineData(
        "rate_limit.rules",
        """[{"label":"*","max":5,"windowMs":60000}]""",
        "[]",
        "Every API route: 5 in 1 minute",
        "no rules"
    )]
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
    public async Task A_field_keeps_only_the_constraints_of_its_new_type()
    {
        var draft = new FieldDraft(new("team", FieldType.Text, Options: new(Min: 2, Pattern: "^a", Unique: true)));
        var editor = Render<FieldEditor>(parameters => parameters.Add(component => component.Draft, draft));
        Task ChooseTypeAsync(FieldType type) =>
            editor.InvokeAsync(() =>
                editor.FindComponent<MudBlazor.MudSelect<string>>().Instance.SelectOption($"{type}")
            );

        await ChooseTypeAsync(FieldType.Number);
        Assert.Equal(new(Min: 2, Unique: true), draft.ToDefinition().Value?.Options);
        await editor.FindAll("input:not([role=combobox])")[1].InputAsync("two");
        Assert.True(draft.ToDefinition().Failed);
        await ChooseTypeAsync(FieldType.Bool);
        Assert.Equal(
            new("team", FieldType.Bool, Label: "", Write: FieldWriter.Admin, SignUp: true),
            draft.ToDefinition().Value
        );
    }
}
