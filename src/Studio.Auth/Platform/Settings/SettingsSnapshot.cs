using System.Collections.Concurrent;

namespace Studio.Auth.Platform.Settings;

/// <summary>A value that an environment variable fixes.</summary>
public sealed record PinnedValue(string Variable, string Text);

/// <summary>The effective settings at one revision: pinned over stored over default.</summary>
internal sealed class SettingsSnapshot(
    SettingIndex index,
    long revision,
    IReadOnlyDictionary<string, string> stored,
    IReadOnlyDictionary<string, PinnedValue> pinned
)
{
    private readonly ConcurrentDictionary<string, object> parsed = new();

    public SettingIndex Index => index;

    public long Revision => revision;

    /// <summary>The keys that are stored or pinned.</summary>
    public IEnumerable<string> KeysInUse => stored.Keys.Concat(pinned.Keys);

    /// <summary>The fixed settings, and those of every family member that exists.</summary>
    public IEnumerable<Setting> Settings => index.All.Concat(index.MembersNamedBy(KeysInUse));

    public string TextOf(Setting setting) =>
        PinOf(setting)?.Text ?? stored.GetValueOrDefault(setting.Key) ?? setting.DefaultText;

    public PinnedValue? PinOf(Setting setting) => pinned.GetValueOrDefault(setting.Key);

    /// <summary>The settings as they would be after a save.</summary>
    public SettingsSnapshot With(Dictionary<Setting, string> changes)
    {
        var changed = stored.ToDictionary();
        foreach (var (setting, text) in changes)
            changed[setting.Key] = text;
        return new(index, revision, changed, pinned);
    }

    public T Get<T>(Setting<T> setting)
        where T : notnull =>
        (T)
            parsed.GetOrAdd(
                setting.Key,
                static (_, source) => source.setting.Read(source.snapshot.TextOf(source.setting)),
                (setting, snapshot: this)
            );
}
