using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Roles;

namespace Studio.Web.Admin.Users;

/// <summary>What differs from the saved user, as the browser keeps it across a reload.</summary>
public sealed record UnsavedUser(Dictionary<string, string>? Texts, bool? Verified, NameChanges? RoleChanges);

/// <summary>
/// A user's form as text, by field name. Only what differs is sent, so edits made elsewhere meanwhile survive.
/// </summary>
public sealed class UserDraft
{
    private readonly Dictionary<string, string> saved;
    private readonly Dictionary<string, string> typed = [];
    private readonly bool wasVerified;
    private readonly IReadOnlyList<string> savedRoles;
    private bool? verified;

    /// <param name="account">Null for a new user.</param>
    public UserDraft(CollectionView collection, AccountView? account)
    {
        CustomFields = [.. collection.CustomFields.Where(custom => custom.Name != "name")];
        var values = StoredJson.ReadObject(account?.Fields ?? "{}");
        saved = CustomFields.ToDictionary(
            custom => custom.Name,
            custom => FieldText.Write(custom, values[custom.Name])
        );
        saved["email"] = account?.Email ?? "";
        saved["name"] = account?.Name ?? "";
        saved["metadata"] = FieldText.Write(StoredJson.ReadObject(account?.Metadata ?? "{}"));
        saved["app_metadata"] = FieldText.Write(StoredJson.ReadObject(account?.AppMetadata ?? "{}"));
        wasVerified = account?.Verified ?? false;
        savedRoles = account?.Roles ?? [];
        Roles = savedRoles;
    }

    public IReadOnlyList<FieldDefinition> CustomFields { get; }

    public IEnumerable<string> FieldNames => saved.Keys.Append("roles");

    public IReadOnlyList<string> Roles { get; set; }

    /// <summary>A new address starts unverified, unless the admin says otherwise.</summary>
    public bool Verified
    {
        get => verified ?? VerifiedIfUntouched;
        set => verified = value;
    }

    public bool IsDirty => Verified != wasVerified || ChangedRoles is not null || ChangedNames.Any();

    public UnsavedUser? Unsaved =>
        IsDirty ? new(ChangedNames.ToDictionary(name => name, name => this[name]), verified, ChangedRoles) : null;

    private IEnumerable<string> ChangedNames => saved.Keys.Where(name => Changed(name) is not null);

    private NameChanges? ChangedRoles => NameChanges.Between(savedRoles, Roles);

    private bool VerifiedIfUntouched =>
        wasVerified && this["email"].Trim().Equals(saved["email"], StringComparison.OrdinalIgnoreCase);

    public string this[string name]
    {
        get => typed.GetValueOrDefault(name) ?? saved[name];
        set => typed[name] = value;
    }

    public void Restore(UnsavedUser unsaved)
    {
        foreach (var (name, text) in unsaved.Texts ?? [])
            typed[name] = text;
        verified = unsaved.Verified;
        Roles = unsaved.RoleChanges?.ApplyTo(savedRoles) ?? savedRoles;
    }

    public Result<AccountChanges> ToChanges()
    {
        var problems = new List<FieldProblem>();
        var fields = new JsonObject();
        if (Changed("name") is { } name)
            fields["name"] = name.Length == 0 ? null : name;
        foreach (var custom in CustomFields.Where(custom => Changed(custom.Name) is not null))
        {
            if (FieldText.TryRead(custom, this[custom.Name], out var value))
                fields[custom.Name] = value;
            else
                problems.Add(new(custom.Name, FieldText.NotJson));
        }

        var changes = new AccountChanges
        {
            Email = Changed("email"),
            Verified = Verified == VerifiedIfUntouched ? null : Verified,
            RoleChanges = ChangedRoles,
            Metadata = ChangedObject("metadata", problems),
            AppMetadata = ChangedObject("app_metadata", problems),
            Fields = fields.Count > 0 ? fields : null,
        };
        return problems.Count > 0 ? Failures.Invalid(problems) : changes;
    }

    private string? Changed(string name) => this[name] == saved[name] ? null : this[name];

    private JsonObject? ChangedObject(string name, List<FieldProblem> problems)
    {
        if (Changed(name) is not { } text)
            return null;
        if (FieldText.TryParse(text, out var value) && value is null or JsonObject)
            return value as JsonObject ?? [];
        problems.Add(new(name, "must be a JSON object, such as {\"plan\": \"pro\"}"));
        return null;
    }
}
