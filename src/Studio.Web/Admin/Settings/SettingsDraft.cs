using Studio.Auth.Administration.SettingsEditing;
using Studio.Auth.Platform.Settings;
using Studio.Web.Admin.Wording;

namespace Studio.Web.Admin.Settings;

/// <summary>The settings as an admin loaded them, and what that admin has typed since.</summary>
internal sealed class SettingsDraft(SettingsView saved)
{
    private readonly Dictionary<Setting, string> edits = [];

    public SettingsView Saved { get; private set; } = saved;

    public bool IsDirty => edits.Count > 0;

    public Dictionary<string, string?> Changes =>
        edits.ToDictionary(edit => edit.Key.Key, string? (edit) => edit.Value);

    public string TextOf(Setting setting) => edits.GetValueOrDefault(setting) ?? Saved.TextOf(setting);

    public void Set(Setting setting, string text)
    {
        if (text == Saved.TextOf(setting))
            edits.Remove(setting);
        else
            edits[setting] = text;
    }

    /// <summary>Stricter than the core, which would replace a bad lifetime with its default.</summary>
    public Failure? Check()
    {
        List<FieldProblem> problems = [.. edits.SelectMany(edit => ProblemsWith(edit.Key, edit.Value))];
        return problems.Count > 0 ? Failures.Invalid(problems) : null;
    }

    /// <summary>Takes in what others have saved, and keeps the edits that do not collide with it.</summary>
    public void CatchUp(SettingsView latest, Func<Setting, bool> contested)
    {
        var overtaken = edits
            .Keys.Where(setting => contested(setting) || latest.TextOf(setting) != Saved.TextOf(setting))
            .ToList();
        foreach (var setting in overtaken)
            edits.Remove(setting);
        Saved = latest;
    }

    private static IEnumerable<FieldProblem> ProblemsWith(Setting setting, string text) =>
        (setting.Normalize(text).Failure, setting) switch
        {
            (null, _) => [],
            (_, DurationSetting duration) =>
            [
                new(
                    setting.Key,
                    $"must be {(duration.TakesZero ? "0, or " : "")}from {duration.Min.InWords()} "
                        + $"to {duration.Max.InWords()}, in steps of {duration.Unit.InWords()}"
                ),
            ],
            ({ } failure, _) => failure.Fields,
        };
}
