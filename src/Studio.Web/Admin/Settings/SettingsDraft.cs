using Studio.Auth.Administration.SettingsEditing;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using Studio.Web.Admin.Wording;

namespace Studio.Web.Admin.Settings;

/// <summary>What the browser keeps of a draft. With the revision, a change made by someone else since is still noticed.</summary>
public sealed record KeptSettings(long Revision, Dictionary<string, string> Edits);

/// <summary>The settings as an admin loaded them, and what that admin has typed since.</summary>
internal sealed class SettingsDraft(SettingsView saved)
{
    private readonly Dictionary<Setting, string> edits = [];

    public SettingsView Saved { get; private set; } = saved;

    /// <summary>The revision that the edits were made on.</summary>
    public long Revision { get; private set; } = saved.Revision;

    public KeptSettings? WithoutSecrets =>
        IsDirty
            ? new(
                Revision,
                edits.Where(edit => !edit.Key.IsSecret).ToDictionary(edit => edit.Key.Key, edit => edit.Value)
            )
            : null;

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

    public void Restore(KeptSettings kept, IEnumerable<Setting> shown)
    {
        foreach (var setting in shown.Where(setting => Saved.PinnedBy(setting) is null))
        {
            if (kept.Edits.TryGetValue(setting.Key, out var text))
                Set(setting, text);
        }

        if (IsDirty)
            Revision = kept.Revision;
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
        Revision = latest.Revision;
    }

    private static IEnumerable<FieldProblem> ProblemsWith(Setting setting, string text) =>
        (setting.Normalize(text).Failure, setting) switch
        {
            // An empty path would be read as the default, which may be the hosted page.
            (_, LinkSetting) when text is not LinkSetting.Hosted && !LinkSetting.IsPath(text.Trim()) =>
            [
                new(setting.Key, "must be a path that starts with /"),
            ],
            (null, _) => [],
            (_, RateRulesSetting) => [new(setting.Key, "correct the marked rules, or remove them")],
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
