namespace Studio.Auth.Platform.Settings;

/// <summary>Reads the settings that environment variables fix.</summary>
internal static class PinnedSettings
{
    /// <exception cref="StartupException">A variable names no setting or has a value that is not allowed.</exception>
    public static Dictionary<string, PinnedValue> Read(
        SettingIndex index,
        IReadOnlyDictionary<string, string> variables,
        Action<string> warn
    )
    {
        var pinned = new Dictionary<string, PinnedValue>();
        var unknown = variables
            .Keys.Where(name => name.StartsWith(Setting.VariableFor(""), StringComparison.Ordinal))
            .ToHashSet();

        var members = index
            .Families.SelectMany(family => family.NamesInVariables(unknown).SelectMany(family.SettingsOf))
            .ToList();
        foreach (var setting in index.All.Concat(members))
        {
            foreach (var (variable, alias) in VariablesOf(setting))
            {
                unknown.Remove(variable);
                if (pinned.ContainsKey(setting.Key) || !variables.TryGetValue(variable, out var text))
                    continue;

                var value = setting.Normalize(alias.ToOurs(text));
                if (value.Failed && !setting.FallsBackToDefault)
                    throw new StartupException($"{variable} is not valid: {value.Failure.Message}.");
                if (value.Failed)
                    warn($"{variable} is not valid, so the default applies: {value.Failure.Message}.");
                pinned[setting.Key] = new(variable, value.Value ?? setting.DefaultText);
            }
        }

        // A misspelt name would silently leave a protection off.
        return unknown.Count == 0
            ? pinned
            : throw new StartupException($"{unknown.Order().First()} names no setting. See docs/settings.md.");
    }

    private static IEnumerable<(string Variable, SettingAlias Alias)> VariablesOf(Setting setting) =>
        setting
            .Names.Select(alias => (Setting.VariableFor(alias.Name), alias))
            .Concat(setting.Variables.Select(variable => (variable, new SettingAlias(setting.Key))));
}
