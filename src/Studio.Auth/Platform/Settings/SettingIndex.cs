using System.Collections.Frozen;

namespace Studio.Auth.Platform.Settings;

/// <summary>
/// Finds settings by name. The catalogue makes the one instance, so this area needs to know no feature.
/// </summary>
public sealed class SettingIndex
{
    private readonly FrozenDictionary<string, (Setting, SettingAlias)> byName;

    internal SettingIndex(IReadOnlyList<Setting> all, IReadOnlyList<SettingFamily> families)
    {
        All = all;
        Families = families;
        byName = all.SelectMany(setting => setting.Names.Select(name => (setting, name)))
            .ToDictionary(entry => entry.name.Name)
            .ToFrozenDictionary(entry => entry.Key, entry => (entry.Value.setting, entry.Value.name));
    }

    /// <summary>Every setting whose key is known in advance.</summary>
    internal IReadOnlyList<Setting> All { get; }

    internal IReadOnlyList<SettingFamily> Families { get; }

    internal (Setting Setting, SettingAlias Name)? Find(string keyOrAlias)
    {
        if (byName.TryGetValue(keyOrAlias, out var found))
            return found;

        var member = MembersNamedBy([keyOrAlias]).FirstOrDefault(setting => setting.Key == keyOrAlias);
        return member is null ? null : (member, member.Key);
    }

    /// <summary>All the settings of each family member that one of the keys belongs to.</summary>
    internal IEnumerable<Setting> MembersNamedBy(IEnumerable<string> keys) =>
        Families.SelectMany(family => family.NamesIn(keys).SelectMany(family.SettingsOf));
}
