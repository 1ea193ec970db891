using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Roles;
using Studio.Auth.Administration.SettingsEditing;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.ConfigFiles;

/// <summary>One thing that a file changes, as lines of text with secrets masked.</summary>
/// <param name="Before">Null if it is new.</param>
public sealed record ConfigChange(string Name, IReadOnlyList<string>? Before, IReadOnlyList<string> After);

/// <param name="Notes">What the file asks for and does not get, and whom it keeps out.</param>
public sealed record ConfigOutcome(List<ConfigChange> Changes, List<string> Notes);

/// <summary>
/// An operator applying a configuration file: all of it or none, through the editors that the Studio uses. What it does
/// not name stays.
/// </summary>
[Service]
public sealed class ConfigApply(Store store, LiveSettings settings, SettingsEditor editor, SettingsImpact impact)
{
    public async Task<Result<ConfigOutcome>> ApplyAsync(ConfigFile file, bool dryRun)
    {
        // A dry run does the real work and rolls it back, so it meets every check, those that look at accounts too.
        var rollBack = Failures.Invalid("dry run", "is never committed");
        var outcome = new ConfigOutcome([], []);
        var written = await store.WriteAsync<Done>(Actor.System, async transaction =>
        {
            List<FieldProblem> problems = [.. await ApplySettingsAsync(transaction, file, outcome)];
            foreach (var (name, entry) in file.Collections)
            {
                if (await ApplyCollectionAsync(transaction, name, entry, outcome) is { } refused)
                    problems.AddRange(ProblemsOf(refused, $"{ConfigLayout.Collections}.{name.Sanitized(100)}"));
            }
            foreach (var (name, entry) in file.Roles)
            {
                if (await ApplyRoleAsync(transaction, name.Trim(), entry, outcome) is { } refused)
                    problems.AddRange(ProblemsOf(refused, $"{ConfigLayout.Roles}.{name.Sanitized(100)}"));
            }
            if (problems.Count > 0)
                return Failures.Invalid(problems);
            if (dryRun)
                return rollBack;
            return Done.Value;
        });
        return written.Failed && !ReferenceEquals(written.Failure, rollBack) ? written.Failure : outcome;
    }

    private async Task<IReadOnlyList<FieldProblem>> ApplySettingsAsync(
        Transaction transaction,
        ConfigFile file,
        ConfigOutcome outcome
    )
    {
        await transaction.Db.LockAsync(SettingsEditor.LockName);
        var before = await settings.LoadAsync(transaction.Db);
        var values = new Dictionary<string, string?>();
        var problems = new List<FieldProblem>();
        foreach (var (name, text) in file.Settings)
        {
            if (before.Index.Find(name) is var (setting, alias))
            {
                // One file serves several servers, each with pins and secrets of its own.
                if (before.PinOf(setting) is { } pin)
                {
                    outcome.Notes.Add($"{name} is left alone: {pin.Variable} fixes it here.");
                    continue;
                }
                if (setting.IsSecret && text == Setting.Mask && before.TextOf(setting).Length == 0)
                {
                    outcome.Notes.Add(
                        $"{name} is a secret that this server does not have yet. "
                            + "Enter it in the Studio, or put it in the file."
                    );
                }

                // The API forgives a bad lifetime. A file can be corrected.
                if (
                    setting.FallsBackToDefault
                    && text is not null
                    && setting.Normalize(alias.ToOurs(text)).Failure is { } bad
                )
                {
                    problems.Add(bad.Fields[0] with { Field = name });
                }
            }
            values[name] = text;
        }

        var applied = await editor.ApplyAsync(transaction, values, new(SettingSource.CommandLine));
        if (applied.Failed)
            return [.. problems, .. applied.Failure.Fields];

        outcome.Notes.AddRange(
            (await impact.CountAsync(transaction.Db, before, before.With(applied.Value.Changes))).Select(stranded =>
                stranded.Message
            )
        );
        foreach (var (setting, text) in applied.Value.Changes)
        {
            outcome.Changes.Add(
                new(setting.Key, LinesOf(setting, before.TextOf(setting), "old"), LinesOf(setting, text, "new"))
            );
        }
        return problems;
    }

    private static async Task<Failure?> ApplyCollectionAsync(
        Transaction transaction,
        string name,
        CollectionEntry entry,
        ConfigOutcome outcome
    )
    {
        await transaction.Db.LockAsync(CollectionEditor.LockName);
        await transaction.Db.LockAsync(CollectionRows.LockName(name));
        var fields = entry.Fields?.Select(field => field.ToDefinition()).ToList();
        var row = await transaction
            .Db.Collections.Visible()
            .SingleOrDefaultAsync(collection => collection.Name == name);
        var before = row is null ? null : CollectionView.Of(row);
        var after = row is null
            ? await CollectionEditor.AddAsync(
                transaction,
                name,
                fields ?? [],
                entry.RegistrationMode ?? RegistrationMode.Open
            )
            : await CollectionEditor.ReviseAsync(transaction, row, fields, entry.RegistrationMode);
        if (after.Failed)
            return after.Failure;
        if (row is not null && before is not null && LinesOf(before).SequenceEqual(LinesOf(after.Value)))
        {
            row.UpdatedAt = before.UpdatedAt;
            return null;
        }

        // The next one's name is checked against this one's.
        await transaction.Db.SaveChangesAsync();
        outcome.Changes.Add(
            new($"{ConfigLayout.Collections}.{name}", before is null ? null : LinesOf(before), LinesOf(after.Value))
        );
        return null;
    }

    private static async Task<Failure?> ApplyRoleAsync(
        Transaction transaction,
        string name,
        RoleEntry entry,
        ConfigOutcome outcome
    )
    {
        if (RoleNames.Refuse(name, entry.Description) is { } invalid)
            return invalid;

        var role = await transaction.LockRoleAsync(name);
        var before = role?.Description;
        role ??= transaction.AddRole(name, entry.Description);
        transaction.DescribeRole(role, entry.Description);
        if (role.Description != before)
        {
            outcome.Changes.Add(
                new($"{ConfigLayout.Roles}.{name}", before is null ? null : [before], [role.Description])
            );
        }
        return null;
    }

    private static IEnumerable<FieldProblem> ProblemsOf(Failure failure, string place) =>
        failure.Fields.Count > 0
            ? failure.Fields.Select(problem => problem with { Field = $"{place}.{problem.Field}" })
            : [new(place, $"is refused: {failure.Message.TrimEnd('.')}")];

    private static string[] LinesOf(Setting setting, string text, string age)
    {
        if (text.Length == 0)
            return [];
        if (setting.IsSecret)
            return [$"(the {age} secret)"];
        return text.Split(setting is ListSetting ? ',' : '\n');
    }

    private static List<string> LinesOf(CollectionView collection) =>
        [
            $"registration mode: {collection.RegistrationMode?.Slug()}",
            .. FieldEntry.Of(collection).Select(StoredJson.Write),
        ];
}
