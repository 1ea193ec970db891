using System.Collections.Frozen;
using Studio.Auth.Audit;
using Studio.Auth.Installation;
using Studio.Auth.Mail;
using Studio.Auth.SignIn;
using Studio.Auth.Tokens;
using Studio.Auth.Traffic;

namespace Studio.Auth.Settings;

public sealed record SettingGroup(string Id, string Title, IReadOnlyList<Setting> Settings);

/// <summary>Every setting. Each is declared beside the feature that reads it, and its group is listed here.</summary>
public static class SettingsCatalogue
{
    public static readonly IReadOnlyList<SettingGroup> Groups =
    [
        AppSettings.Group,
        FeatureSettings.Group,
        PasswordSettings.Group,
        LifetimeSettings.Group,
        SmtpSettings.Group,
        MailTemplates.Group,
        MailLinks.Group,
        TrafficSettings.Group,
        LogSettings.Group,
    ];

    public static readonly IReadOnlyList<Setting> All = [.. Groups.SelectMany(group => group.Settings)];

    private static readonly FrozenDictionary<string, (Setting, SettingAlias)> ByName = All
        .SelectMany(setting => NamesOf(setting).Select(name => (setting, name)))
        .ToDictionary(entry => entry.name.Name)
        .ToFrozenDictionary(entry => entry.Key, entry => (entry.Value.setting, entry.Value.name));

    public static (Setting Setting, SettingAlias Name)? Find(string keyOrAlias) => ByName.TryGetValue(keyOrAlias, out var found) ? found : null;

    internal static IEnumerable<SettingAlias> NamesOf(Setting setting) => [setting.Key, .. setting.Aliases];
}
