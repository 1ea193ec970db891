using Bunit;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Settings;
using Studio.Web.Admin.Settings;

namespace Studio.Tests.Components;

public sealed class SettingRowTests : ComponentTest
{
    private string text = "";

    [Theory]
    [InlineData("900", "15", "minute")]
    [InlineData("90", "90", "second")]
    [InlineData("604800", "7", "day")]
    public void A_duration_shows_in_its_longest_exact_unit(string stored, string amount, string unit)
    {
        var row = RenderRow(LifetimeSettings.Access, stored);
        Assert.Equal(
            (amount, unit),
            (row.Find("input").GetAttribute("value"), row.Find("select").GetAttribute("value"))
        );
    }

    [Theory]
    [InlineData("60", "3600")]
    [InlineData("1.5", "90")]
    [InlineData("1,5", "")]
    [InlineData("-1", "")]
    [InlineData("99999999999999999999999999", "")]
    public void Typed_minutes_become_seconds_and_stay_as_typed(string typed, string stored)
    {
        var row = RenderRow(LifetimeSettings.Access, "900");
        Type(row, "input", typed);
        Assert.Equal((stored, typed), (text, row.Find("input").GetAttribute("value")));
    }

    [Fact]
    public void A_saved_secret_is_kept_until_it_is_replaced_or_cleared()
    {
        var row = RenderRow(new TextSetting("secret", "", "Secret", "") { IsSecret = true }, Setting.Mask);
        Assert.DoesNotContain(Setting.Mask, row.Markup, StringComparison.Ordinal);

        Type(row, "input[type=password]", "new");
        Assert.Equal("new", text);
        Type(row, "input[type=password]", "");
        Assert.Equal(Setting.Mask, text);
        row.Find("button").Click();
        Assert.Equal("", text);
    }

    [Fact]
    public void A_list_is_edited_one_entry_to_a_line()
    {
        var row = RenderRow(new ListSetting("list", "List", ""), "a,b");
        Assert.Equal("a\nb", row.Find("textarea").GetAttribute("value"));
        Type(row, "textarea", "a\nc");
        Assert.Equal("a,c", text);
    }

    [Fact]
    public void A_choice_offers_its_choices()
    {
        var row = RenderRow(new ChoiceSetting("mode", ["off", "strict"], "Mode", ""), "off");
        Assert.Equal(["off", "strict"], row.FindAll("option").Select(option => option.TextContent));
        row.Find("select").Change("strict");
        Assert.Equal("strict", text);
    }

    private IRenderedComponent<SettingRow> RenderRow(Setting setting, string stored) =>
        Render<SettingRow>(parameters =>
            parameters
                .Add(row => row.Setting, setting)
                .Add(row => row.Text, text = stored)
                .Add(row => row.TextChanged, changed => text = changed)
        );

    private void Type(IRenderedComponent<SettingRow> row, string selector, string typed)
    {
        row.Find(selector).Input(typed);
        row.Render(parameters => parameters.Add(component => component.Text, text));
    }
}
