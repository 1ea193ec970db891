using System.Collections.Frozen;
using Studio.Auth.Admins;
using Studio.Auth.Applications;
using Studio.Auth.Audit;
using Studio.Auth.Backups;
using Studio.Auth.Installation;
using Studio.Auth.Mail;
using Studio.Auth.OAuth;
using Studio.Auth.Organizations;
using Studio.Auth.Passkeys;
using Studio.Auth.SecondFactors;
using Studio.Auth.Sessions;
using Studio.Auth.SignIn;
using Studio.Auth.Sms;
using Studio.Auth.Tokens;
using Studio.Auth.Traffic;
using Studio.Auth.ZeroKnowledge;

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
        RequiredFactorSettings.Group,
        ProofSettings.Group,
        FactorRuleSettings.Group,
        AuthorizationSettings.Group,
        LifetimeSettings.Group,
        SmtpSettings.Group,
        MailTemplates.Group,
        MailLinks.Group,
        SmsSettings.Group,
        PasskeySettings.Group,
        OrganizationSettings.Group,
        ZeroKnowledgeSettings.Group,
        AdminSettings.Group,
        TrafficSettings.Group,
        LogSettings.Group,
        BackupSettings.Group,
    ];

    /// <summary>Settings that repeat, such as each provider's, shown once for the reference page. They have Studio pages of their own.</summary>
    public static readonly IReadOnlyList<SettingGroup> Patterns = ProviderCatalogue.SettingPatterns;

    internal static readonly IReadOnlyList<SettingFamily> Families = [ProviderCatalogue.Issuers];

    /// <summary>Every setting whose key is known in advance.</summary>
    public static readonly IReadOnlyList<Setting> All =
    [
        .. Groups.SelectMany(group => group.Settings),
        .. ProviderCatalogue.FixedSettings,
    ];

    private static readonly FrozenDictionary<string, (Setting, SettingAlias)> ByName = All.SelectMany(setting =>
            NamesOf(setting).Select(name => (setting, name))
        )
        .ToDictionary(entry => entry.name.Name)
        .ToFrozenDictionary(entry => entry.Key, entry => (entry.Value.setting, entry.Value.name));

    public static (Setting Setting, SettingAlias Name)? Find(string keyOrAlias) =>
        ByName.TryGetValue(keyOrAlias, out var found) ? found
        : MembersNamedBy([keyOrAlias]).FirstOrDefault(setting => setting.Key == keyOrAlias) is { } member
            ? (member, member.Key)
        : null;

    /// <summary>All the settings of each family member that one of the keys belongs to.</summary>
    internal static IEnumerable<Setting> MembersNamedBy(IEnumerable<string> keys) =>
        Families.SelectMany(family => family.NamesIn(keys).SelectMany(family.SettingsOf));

    internal static IEnumerable<SettingAlias> NamesOf(Setting setting) => [setting.Key, .. setting.Aliases];
}
