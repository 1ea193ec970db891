using System.Collections.Frozen;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Administration.Templates;
using Studio.Auth.Applications.Clients;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Messaging.Sms;
using Studio.Auth.Operations.Backups;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth;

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
