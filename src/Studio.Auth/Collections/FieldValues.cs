using System.Text.Json.Nodes;
using Studio.Auth.Accounts;

namespace Studio.Auth.Collections;

/// <summary>An account's name and custom fields with a change applied, and what is wrong with that change.</summary>
internal sealed class FieldValues
{
    private const string NameKey = "name";

    public FieldValues(CollectionView schema, Account account, AccountChanges changes)
    {
        Before = Of(account.Name, account.Fields);
        After = changes.ReplacesFields ? Of(account.Name, "{}") : Of(account.Name, account.Fields);

        var given = (changes.Fields ?? []).Where(entry => !CollectionSchema.IsSystemName(entry.Key)).ToDictionary();
        foreach (var (key, value) in given)
        {
            if (value is null)
                After.Remove(key);
            else
                After[key] = value.DeepClone();
        }

        // Only what the change touches: a constraint added later must not block unrelated edits.
        foreach (var field in schema.CustomFields.Where(field => changes.ReplacesFields || changes.ChecksEveryField || given.ContainsKey(field.Name)))
            Note(field.Name, FieldValidation.Problem(field, After[field.Name]));
        if (After[NameKey] is { } name)
            Note(NameKey, FieldValidation.TextOf(name) is { } text ? text.LabelProblem(AccountLimits.MaxNameLength) : "must be a string");
        Note("data", AccountLimits.SizeProblem(After));
    }

    public JsonObject Before { get; }
    public JsonObject After { get; }
    public List<FieldProblem> Problems { get; } = [];

    public static JsonObject Of(string? name, string fields)
    {
        var values = StoredJson.ReadObject(fields);
        if (name is not null)
            values[NameKey] = name;
        return values;
    }

    public void WriteTo(Account account)
    {
        account.Name = FieldValidation.TextOf(After[NameKey])?.Trim() is { Length: > 0 } name ? name : null;
        account.Fields = StoredJson.Write(After.Where(entry => entry.Key != NameKey).ToDictionary());
    }

    private void Note(string field, string? problem)
    {
        if (problem is not null && Problems.All(known => known.Field != field))
            Problems.Add(new(field, problem));
    }
}
