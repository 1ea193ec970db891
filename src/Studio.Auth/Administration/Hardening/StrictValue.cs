using System.Globalization;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.Hardening;

/// <summary>The value that hardening gives one setting.</summary>
/// <param name="Holds">Whether the setting has this value or a stricter one.</param>
internal sealed record StrictValue(Setting Setting, string Text, Func<SettingsSnapshot, bool> Holds)
{
    public string Protects { get; private init; } = "";

    public string MayBreak { get; private init; } = "";

    public static StrictValue On(FlagSetting flag) => new(flag, "true", settings => settings.Get(flag));

    public static StrictValue Off(FlagSetting flag) => new(flag, "false", settings => !settings.Get(flag));

    public static StrictValue Is(ChoiceSetting setting, string choice) =>
        new(setting, choice, settings => settings.Get(setting) == choice);

    public static StrictValue Has(ListSetting list, string entry) =>
        new(list, entry, settings => settings.Get(list).Contains(entry));

    public static StrictValue AtMost(NumberSetting number, int most) =>
        new(number, most.ToString(CultureInfo.InvariantCulture), settings => settings.Get(number) <= most);

    /// <param name="whenZero">The limit that applies while this one is 0. Without one, 0 is no limit.</param>
    public static StrictValue AtMost(DurationSetting limit, TimeSpan longest, DurationSetting? whenZero = null) =>
        new(limit, limit.Write(longest), settings =>
        {
            var length = settings.Get(settings.Get(limit) == TimeSpan.Zero ? whenZero ?? limit : limit);
            return length > TimeSpan.Zero && length <= longest;
        });

    public StrictValue Explained(string protects, string mayBreak) =>
        this with
        {
            Protects = protects,
            MayBreak = mayBreak,
        };
}
