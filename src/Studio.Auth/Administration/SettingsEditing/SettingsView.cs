using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.SettingsEditing;

/// <summary>The effective settings as an admin may see them: secrets are masked.</summary>
public sealed class SettingsView
{
    private readonly SettingsSnapshot snapshot;

    internal SettingsView(SettingsSnapshot snapshot) => this.snapshot = snapshot;

    public long Revision => snapshot.Revision;

    public string TextOf(Setting setting) => Shown(setting, snapshot.TextOf(setting));

    /// <summary>The environment variable that fixes the setting, if one does.</summary>
    public string? PinnedBy(Setting setting) => snapshot.PinOf(setting)?.Variable;

    /// <summary>Every value under every one of its names.</summary>
    public SortedDictionary<string, string> ByEveryName() =>
        new(
            snapshot
                .Settings.SelectMany(setting =>
                    setting.Names.Select(name => (name.Name, Text: name.FromOurs(TextOf(setting))))
                )
                .ToDictionary(entry => entry.Name, entry => entry.Text),
            StringComparer.Ordinal
        );

    internal static string Shown(Setting setting, string text) =>
        setting.IsSecret && text.Length > 0 ? Setting.Mask : text;
}
