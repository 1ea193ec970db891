using Studio.Data;

namespace Studio.Auth.Accounts.Roles;

/// <summary>A role without its members, which take longer to read.</summary>
public sealed record RoleChoice(string Name, string Description);

public sealed record CollectionMembers(string Collection, int Members);

/// <param name="Collections">Those in which someone has the role, with the most members first.</param>
public sealed record RoleView(string Name, string Description, IReadOnlyList<CollectionMembers> Collections)
{
    public int Members => Collections.Sum(collection => collection.Members);

    internal static async Task<RoleView> OfAsync(StudioDb db, UserRole role) =>
        (await ListAsync(db, [new(role.Name, role.Description)]))[0];

    internal static async Task<List<RoleView>> ListAsync(StudioDb db, List<RoleChoice> roles)
    {
        var names = roles.ConvertAll(role => role.Name);
        var counts = await db.RoleCounts().Where(count => EF.Parameter(names).Contains(count.Role)).ToListAsync();
        var byRole = counts
            .OrderByDescending(count => count.Members)
            .ThenBy(count => count.Collection, StringComparer.Ordinal)
            .ToLookup(count => count.Role, count => new CollectionMembers(count.Collection, count.Members));
        return roles.ConvertAll(role => new RoleView(role.Name, role.Description, [.. byRole[role.Name]]));
    }
}
