using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Roles;

namespace Studio.Auth.Accounts.Profiles;

/// <summary>What to set on an account. Null leaves a value as it is.</summary>
public sealed record AccountChanges
{
    public string? Email { get; init; }
    public bool? Verified { get; init; }
    public bool? Disabled { get; init; }
    public IReadOnlyList<string>? Roles { get; init; }

    /// <summary>Applied to the roles that the account has once it is locked.</summary>
    public NameChanges? RoleChanges { get; init; }

    public JsonObject? Metadata { get; init; }
    public JsonObject? AppMetadata { get; init; }

    /// <summary>
    /// Custom fields and <c>name</c>, by key. A null value removes one. Keys of system fields are ignored.
    /// </summary>
    public JsonObject? Fields { get; init; }

    /// <summary>Custom fields that <see cref="Fields"/> leaves out are removed. The name stays.</summary>
    public bool ReplacesFields { get; init; }

    /// <summary>The user has filled in a whole form, so required fields must all be there now.</summary>
    internal bool ChecksEveryField { get; init; }

    /// <summary>
    /// The address is one that we made up, so the collection's constraints on addresses do not apply to it.
    /// </summary>
    internal bool HasPlaceholderEmail { get; init; }
}
