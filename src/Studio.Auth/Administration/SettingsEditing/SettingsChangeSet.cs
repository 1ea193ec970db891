using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.SettingsEditing;

/// <summary>Works out what a request to change settings really changes, and what is wrong with it.</summary>
internal sealed class SettingsChangeSet
{
    private readonly SettingsSnapshot before;
    private readonly HashSet<Setting> enteredAfresh = [];

    /// <param name="requested">By key or alias. Null asks for the default.</param>
    public SettingsChangeSet(SettingsSnapshot before, IReadOnlyDictionary<string, string?> requested)
    {
        this.before = before;
        foreach (var (name, text) in requested)
            Consider(name, text);

        // Otherwise an admin could point the server at their own host and receive the stored secret there.
        foreach (
            var secret in before.Settings.Where(setting =>
                before.TextOf(setting).Length > 0 && !enteredAfresh.Contains(setting)
            )
        )
        {
            if (secret.SentTo.FirstOrDefault(Changes.ContainsKey) is not { } destination)
                continue;
            Problems.Add(
                before.PinOf(secret) is { } pin
                    ? new(destination.Key, $"must be set in the environment too, because {pin.Variable} is")
                    : new(secret.Key, $"must be entered again when {destination.Key} changes")
            );
        }
    }

    public Dictionary<Setting, string> Changes { get; } = [];
    public List<FieldProblem> Problems { get; } = [];
    public List<string> Warnings { get; } = [];

    private void Consider(string name, string? text)
    {
        if (before.Index.Find(name) is not var (setting, alias))
        {
            Problems.Add(new(name.Sanitized(100), "is not a setting"));
            return;
        }

        // A client that sends back the whole map repeats masks, and aliases that it did not touch.
        var current = before.TextOf(setting);
        if (text == alias.FromOurs(SettingsView.Shown(setting, current)) || (setting.IsSecret && text == Setting.Mask))
            return;

        var normalized = setting.Normalize(text is null ? setting.DefaultText : alias.ToOurs(text));
        if (normalized.Failed && !setting.FallsBackToDefault)
        {
            Problems.Add(new(name, normalized.Failure.Fields[0].Problem));
            return;
        }
        if (normalized.Failed)
        {
            Warnings.Add(
                $"{name} {normalized.Failure.Fields[0].Problem}; its default of {setting.DefaultText} applies"
            );
        }

        var value = normalized.Value ?? setting.DefaultText;
        if (before.PinOf(setting) is { } pin)
        {
            // Refused even when it is the right value, or the reply would confirm guesses at a pinned secret.
            if (value != current || setting.IsSecret)
                Problems.Add(new(name, $"is fixed by the environment variable {pin.Variable}"));
            return;
        }

        enteredAfresh.Add(setting);
        if (value != current && !Changes.TryAdd(setting, value) && Changes[setting] != value)
            Problems.Add(new(name, $"is another name for {setting.Key}, and the two were given different values"));
    }
}
