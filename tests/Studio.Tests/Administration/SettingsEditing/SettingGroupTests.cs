using Studio.Auth;
using Studio.Auth.Platform.Settings;

namespace Studio.Tests.Administration.SettingsEditing;

public sealed class SettingGroupTests
{
    [Theory]
    [InlineData("maintenance_mode", "general")]
    [InlineData("app.url", "general")]
    [InlineData("registration_open", "sign-up")]
    [InlineData("zero_knowledge.registration_mode", "sign-up")]
    [InlineData("auth.passkeys.enabled", "passkeys")]
    [InlineData("auth_magic_link_enabled", "features")]
    [InlineData("lockout_max_attempts", "passwords")]
    [InlineData("api.zero_knowledge.enabled", "apis")]
    [InlineData("rate_limit.rules", "rate-limits")]
    public void A_link_to_a_setting_leads_to_its_own_page(string key, string page) =>
        Assert.Equal(page, SettingsCatalogue.HomeOf(SettingsCatalogue.All.Single(setting => setting.Key == key))?.Id);

    // The history, hardening and Ctrl+K show a label with no section above it.
    [Fact]
    public void No_two_settings_of_the_pages_share_a_label()
    {
        var settings = SettingsCatalogue.Groups.SelectMany(group => group.Settings).Distinct();

        Assert.Distinct(settings.Select(setting => setting.Label));
    }

    [Fact]
    public void Every_choice_has_a_label_that_is_not_its_stored_value() =>
        Assert.All(SettingsCatalogue.All.OfType<ChoiceSetting>(), setting =>
            Assert.DoesNotContain(setting.Choices, choice => setting.LabelOf(choice) == choice)
        );
}
