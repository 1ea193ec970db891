using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Profiles;

namespace Studio.Auth.Accounts.Collections;

/// <summary>An account's name and custom fields with a change applied, and what is wrong with that change.</summary>
internal sealed class FieldValues
{
    private const string NameKey = "name";

    public FieldValues(CollectionView schema, Account account, AccountChanges changes, FieldWriter writer)
    {
        Before = Of(account.Name, account.Fields);
        After = changes.ReplacesFields ? Of(account.Name, "{}") : Of(account.Name, account.Fields);
        Refusal = writer is FieldWriter.Owner ? schema.RefuseForOwner(Before, changes.Fields) : null;

        var given = (changes.Fields ?? [])
            .Where(entry =>
                !CollectionSchema.IsSystemName(entry.Key)
                && (writer is FieldWriter.Admin || !schema.IsAdminOnly(entry.Key))
            )
            .ToDictionary();
        foreach (var (key, value) in given)
        {
            if (value is null)
                After.Remove(key);
            else
                After[key] = value.DeepClone();
        }

        // Only what the change touches: a constraint added later must not block unrelated edits.
        // A user who fills in a whole form owes only what sign-up asks for.
        var isWholeForm = changes.ReplacesFields || changes.ChecksEveryField;
        bool IsOwed(FieldDefinition field) => isWholeForm && (writer is FieldWriter.Admin || field.SignUp is true);
        foreach (var field in schema.CustomFields.Where(field => IsOwed(field) || given.ContainsKey(field.Name)))
            Note(field.Name, FieldValidation.Problem(field, After[field.Name]));
        if (After[NameKey] is { } name)
        {
            Note(
                NameKey,
                FieldValidation.TextOf(name) is { } text
                    ? text.LabelProblem(AccountLimits.MaxNameLength)
                    : "must be a string"
            );
        }
        Note("data", AccountLimits.SizeProblem(After));
    }

    public JsonObject Before { get; }
    public JsonObject After { get; }
    public List<FieldProblem> Problems { get; } = [];

    /// <summary>The change touches a value that is not this writer's to set.</summary>
    public Failure? Refusal { get; }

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
