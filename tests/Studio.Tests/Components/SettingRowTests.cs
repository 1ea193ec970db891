using Bunit;
using MudBlazor;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using Studio.Web.Admin.Settings;

namespace Studio.Tests.Components;

public sealed class SettingRowTests : ComponentTest
{
    private string text = "";

    [Theory]
    [InlineData("900", "15", "minutes")]
    [InlineData("90", "90", "seconds")]
    [InlineData("604800", "7", "days")]
    public void A_duration_shows_in_its_longest_exact_unit(string stored, string amount, string unit)
    {
        var row = RenderRow(LifetimeSettings.Access, stored);
        Assert.Equal(
            (amount, unit),
            (row.Find("input").GetAttribute("value"), row.Find("[role=combobox]").GetAttribute("value"))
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
    public async Task A_choice_shows_its_label_and_reports_its_value()
    {
        var row = RenderRow(SmtpSettings.Security, "starttls");
        Assert.Equal("STARTTLS", row.Find("[role=combobox]").GetAttribute("value"));
        Assert.Contains("Reset to “Automatic”", row.Markup, StringComparison.Ordinal);

        await row.InvokeAsync(() => row.FindComponent<MudSelect<string>>().Instance.SelectOption("tls"));
        Assert.Equal("tls", text);
    }

    [Theory]
    [InlineData("0.25", 250)]
    [InlineData("86400", 86_400_000)]
    [InlineData("1,5", 0)]
    [InlineData("99999999999", 0)]
    public void The_seconds_of_a_rate_rule_are_stored_as_milliseconds(string typed, int stored)
    {
        var row = RenderRow(TrafficSettings.RateRules, TrafficSettings.RateRules.DefaultText);
        Type(row, "input[inputmode=decimal]", typed);
        Assert.Equal($$"""[{"label":"*:auth","max":30,"windowMs":{{stored}}}]""", text);
        Assert.Equal(stored == 0, row.Markup.Contains("Must be from 0.1 to 86,400", StringComparison.Ordinal));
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
