using System.Globalization;

namespace Studio.Auth.Platform.Settings;

public sealed class FlagSetting(string key, bool byDefault, string label, string help) : Setting<bool>(key, label, help)
{
    public override string DefaultText => byDefault ? "true" : "false";
    public override string Accepts => "true or false";

    public override Result<string> Normalize(string text) =>
        text.Trim().ToLowerInvariant() switch
        {
            "true" or "1" or "on" or "yes" => "true",
            "false" or "0" or "off" or "no" => "false",
            _ => Refuse("must be true or false"),
        };

    internal override bool Read(string text) => text == "true";
}

public sealed class NumberSetting(string key, int byDefault, int min, int max, string label, string help)
    : Setting<int>(key, label, help)
{
    public int Min => min;
    public int Max => max;
    public override string DefaultText => byDefault.ToString(CultureInfo.InvariantCulture);
    public override string Accepts => $"{min} to {max}";

    public override Result<string> Normalize(string text) =>
        int.TryParse(text, CultureInfo.InvariantCulture, out var number) && number >= min && number <= max
            ? number.ToString(CultureInfo.InvariantCulture)
            : Refuse($"must be a whole number from {Accepts}");

    internal override int Read(string text) => int.Parse(text, CultureInfo.InvariantCulture);
}

/// <summary>A length of time, written as a whole number of its <see cref="Unit"/>.</summary>
public sealed class DurationSetting(
    string key,
    TimeSpan byDefault,
    TimeSpan min,
    TimeSpan max,
    string label,
    string help
) : Setting<TimeSpan>(key, label, help)
{
    public TimeSpan Unit { get; init; } = TimeSpan.FromSeconds(1);
    public bool IsLifetime { get; init; }

    /// <summary>Zero is allowed although it is below the minimum, and turns the limit off.</summary>
    public bool TakesZero { get; init; }
    public TimeSpan Default => byDefault;
    public TimeSpan Min => min;
    public TimeSpan Max => max;
    public override bool FallsBackToDefault => IsLifetime;
    public override string DefaultText => Write(byDefault);
    public override string Accepts => $"{Write(min)} to {Write(max)} {UnitName}{(TakesZero ? ", or 0" : "")}";

    private string UnitName
    {
        get
        {
            if (Unit.TotalDays == 1)
                return "days";
            if (Unit.TotalSeconds == 1)
                return "seconds";
            return "milliseconds";
        }
    }

    public string Write(TimeSpan duration) => (duration.Ticks / Unit.Ticks).ToString(CultureInfo.InvariantCulture);

    public override Result<string> Normalize(string text) =>
        long.TryParse(text, CultureInfo.InvariantCulture, out var units) && Allows(units)
            ? units.ToString(CultureInfo.InvariantCulture)
            : Refuse($"must be a whole number from {Accepts}");

    internal override TimeSpan Read(string text) =>
        TimeSpan.FromTicks(long.Parse(text, CultureInfo.InvariantCulture) * Unit.Ticks);

    private bool Allows(long units) => (units >= min / Unit && units <= max / Unit) || (TakesZero && units == 0);
}

public sealed class ChoiceSetting(
    string key,
    IReadOnlyList<(string Value, string Label)> choices,
    string label,
    string help
) : Setting<string>(key, label, help)
{
    /// <summary>The first is the default.</summary>
    public IReadOnlyList<string> Choices { get; } = [.. choices.Select(choice => choice.Value)];

    public IReadOnlyDictionary<string, string> Synonyms { get; init; } = new Dictionary<string, string>();
    public override string DefaultText => Choices[0];
    public override string Accepts => string.Join(", ", Choices);

    /// <summary>The history may hold a value that is no longer a choice, which is then shown as it is.</summary>
    public string LabelOf(string value) => choices.FirstOrDefault(choice => choice.Value == value).Label ?? value;

    public override Result<string> Normalize(string text)
    {
        var word = text.Trim().ToLowerInvariant();
        word = Synonyms.GetValueOrDefault(word, word);
        return Choices.Contains(word) ? word : Refuse($"must be one of {Accepts}");
    }

    internal override string Read(string text) => text;
}

public sealed class TextSetting(string key, string byDefault, string label, string help)
    : Setting<string>(key, label, help)
{
    public int MaxLength { get; init; } = 2000;
    public bool IsMultiline { get; init; }

    /// <summary>
    /// Names what is wrong with a value. It is not asked about the empty one, which means the default.
    /// </summary>
    public Func<string, string?> Check { get; init; } = _ => null;

    public override string DefaultText => byDefault;
    public override string Accepts => IsSecret ? "secret text" : "text";

    /// <summary>The same secret, for where its destination is declared later than it is.</summary>
    internal TextSetting WhenSentTo(Setting destination) =>
        new(Key, byDefault, Label, Help)
        {
            IsSecret = true,
            IsMultiline = IsMultiline,
            MaxLength = MaxLength,
            Check = Check,
            SentTo = [destination],
        };

    public override Result<string> Normalize(string text)
    {
        // Spaces at either end may be part of a password.
        var value = IsSecret ? text : text.Trim();
        if (value.Length == 0)
            return byDefault;

        var withoutLayout = IsMultiline ? value.ReplaceLineEndings(" ").Replace('\t', ' ') : value;
        return (withoutLayout.LabelProblem(MaxLength) ?? Check(value)) is { } problem ? Refuse(problem) : value;
    }

    internal override string Read(string text) => text;
}

/// <summary>Comma-separated values, empty by default.</summary>
public sealed class ListSetting(string key, string label, string help)
    : Setting<IReadOnlyList<string>>(key, label, help)
{
    private const int MaxEntries = 200;

    /// <summary>Names what is wrong with one entry.</summary>
    public Func<string, string?> Check { get; init; } = _ => null;

    /// <summary>The entry that stands for all, if one does.</summary>
    public string? Wildcard { get; init; }

    public override string DefaultText => "";
    public override string Accepts =>
        Wildcard is null ? "comma-separated list" : $"comma-separated list, or {Wildcard} for all";

    public override Result<string> Normalize(string text)
    {
        var entries = Read(text);
        if (entries.Count > MaxEntries)
            return Refuse($"must have at most {MaxEntries} entries");
        foreach (var entry in entries)
        {
            if ((entry.LabelProblem(2000) ?? Check(entry)) is { } problem)
                return Refuse($"has the entry \"{entry.Sanitized(80)}\", which {problem}");
        }
        return string.Join(",", entries);
    }

    internal override IReadOnlyList<string> Read(string text) =>
        [.. text.Split([',', '\n'], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries).Distinct()];
}
