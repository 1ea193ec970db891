using Studio.Auth.Credentials.Providers;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth;

/// <summary>Every setting. Each is declared beside the feature that reads it, and listed in a group.</summary>
public static class SettingsCatalogue
{
    public static readonly IReadOnlyList<SettingGroup> Groups = SettingGroups.InOrder;

    /// <summary>
    /// Settings that repeat, such as each provider's, shown once for the reference page. They have Studio pages of
    /// their own.
    /// </summary>
    public static readonly IReadOnlyList<SettingGroup> Patterns = ProviderCatalogue.SettingPatterns;

    internal static readonly IReadOnlyList<SettingFamily> Families = [ProviderCatalogue.Issuers];

    /// <summary>Every setting whose key is known in advance.</summary>
    public static readonly IReadOnlyList<Setting> All =
    [
        .. Groups.SelectMany(group => group.Settings).Distinct(),
        .. ProviderCatalogue.FixedSettings,
    ];

    public static readonly SettingIndex Index = new(All, Families);

    /// <summary>
    /// The page that links to a setting lead to. Of several it is the last, so Auth features yields to a feature's own.
    /// </summary>
    public static SettingGroup? HomeOf(Setting? setting) =>
        Groups.LastOrDefault(group => group.Settings.Contains(setting));
}
