using System.Globalization;

namespace Studio.Auth.Platform.Settings;

/// <summary>
/// One entry of the settings catalogue. The admin API, the Studio's forms and the reference page all read it.
/// </summary>
public abstract class Setting(string key, string label, string help)
{
    /// <summary>Stands for a stored secret. Saving it changes nothing.</summary>
    public const string Mask = "********";

    public string Key => key;
    public string Label => label;
    public string Help => help;
    public IReadOnlyList<SettingAlias> Aliases { get; init; } = [];

    /// <summary>Its key, then its aliases.</summary>
    internal IEnumerable<SettingAlias> Names => [Key, .. Aliases];

    /// <summary>Environment variables that pin it, besides its <c>STUDIO_SETTING_</c> ones.</summary>
    public IReadOnlyList<string> Variables { get; init; } = [];

    public bool IsSecret { get; init; }

    /// <summary>
    /// For a secret: the settings that say where it is sent. Changing one means entering the secret again.
    /// </summary>
    public IReadOnlyList<Setting> SentTo { get; init; } = [];

    public abstract string DefaultText { get; }

    /// <summary>The allowed values, in a few words.</summary>
    public abstract string Accepts { get; }

    /// <summary>
    /// The API replaces a bad value with the default and warns, so that no typo in a lifetime can break sign-in.
    /// </summary>
    public virtual bool FallsBackToDefault => false;

    /// <summary>The value in its one spelling, or what is wrong with it.</summary>
    public abstract Result<string> Normalize(string text);

    /// <summary>The environment variable that pins the given key or alias.</summary>
    public static string VariableFor(string name) =>
        "STUDIO_SETTING_" + name.ToUpperInvariant().Replace('.', '_').Replace('-', '_');

    // The settings of a family's member are made anew each time they are asked for.
    public override bool Equals(object? obj) => obj is Setting other && other.Key == Key;

    public override int GetHashCode() => Key.GetHashCode(StringComparison.Ordinal);

    protected Failure Refuse(string problem) => Failures.Invalid(Key, problem);
}

public abstract class Setting<T>(string key, string label, string help) : Setting(key, label, help)
{
    /// <summary>Reads text that <see cref="Setting.Normalize"/> produced.</summary>
    internal abstract T Read(string text);
}

/// <summary>Another product's name for a setting. One of its units is <paramref name="Scale"/> of ours.</summary>
public sealed record SettingAlias(string Name, int Scale = 1)
{
    public static implicit operator SettingAlias(string name) => new(name);

    internal string ToOurs(string text) =>
        Scale != 1 && int.TryParse(text, CultureInfo.InvariantCulture, out var number)
            ? ((long)number * Scale).ToString(CultureInfo.InvariantCulture)
            : text;

    internal string FromOurs(string text) =>
        Scale != 1
            ? (long.Parse(text, CultureInfo.InvariantCulture) / Scale).ToString(CultureInfo.InvariantCulture)
            : text;
}
