using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Organizations.Tenants;

/// <summary>
/// Someone acting within one organization: a member, a development token or a Studio admin. Use cases take the
/// organization from here and never from the request, so nothing in a request can name another one.
/// </summary>
public sealed class OrganizationCaller
{
    internal OrganizationCaller(long organizationId, OrganizationRole role, string environment, Actor actor)
    {
        OrganizationId = organizationId;
        Role = role;
        Environment = environment;
        Actor = actor;
    }

    public long OrganizationId { get; }
    public OrganizationRole Role { get; }
    public string Environment { get; }
    public Actor Actor { get; }
    public IReadOnlyList<string> Labels { get; internal init; } = [];

    /// <summary>Null unless it is a member.</summary>
    public string? MemberId { get; internal init; }

    /// <summary>
    /// Why this caller cannot change who is an admin just now, if fresh proof is required and they have none.
    /// </summary>
    internal Failure? MissingProof { get; init; }

    /// <summary>
    /// What the role may do with each kind of resource. The resources are the app's: it asks, and enforces.
    /// </summary>
    public IReadOnlyDictionary<string, IReadOnlyList<string>> Permissions
    {
        get
        {
            string[] all = ["read", "create", "update", "delete"],
                read = ["read"];
            string[] data = ["collections", "tables", "indexes", "jobs", "files"];
            var permissions = data.ToDictionary(
                resource => resource,
                IReadOnlyList<string> (_) => Role is OrganizationRole.Reader ? read : all
            );
            permissions["permissions"] = Role switch
            {
                OrganizationRole.Admin => all,
                OrganizationRole.Operator => read,
                _ => [],
            };
            return permissions;
        }
    }

    internal Failure? LacksAdminRole() =>
        Role is OrganizationRole.Admin ? null : OrganizationFailures.OrganizationRoleForbids;
}
