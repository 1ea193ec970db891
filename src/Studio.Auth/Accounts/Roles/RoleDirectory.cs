using Studio.Auth.Accounts.Callers;

namespace Studio.Auth.Accounts.Roles;

/// <summary>Admins looking at roles.</summary>
[Service]
public sealed class RoleDirectory(Store store)
{
    /// <param name="search">Part of a name or a description.</param>
    public async Task<Result<Page<RoleView>>> ListAsync(Caller admin, PageRequest page, string? search = null)
    {
        var all = await ChoicesAsync(admin);
        if (all.Failed)
            return all.Failure;

        var matches = Matching(all.Value, search ?? "").ToList();
        var shown = matches.Skip((page.Number - 1) * page.Size).Take(page.Size).ToList();
        var counted = await store.ReadAsync(db => RoleView.ListAsync(db, shown));
        return new Page<RoleView>(counted, page.Number, page.Size, matches.Count);
    }

    /// <summary>Every role, by name. It reads no account.</summary>
    public async Task<Result<List<RoleChoice>>> ChoicesAsync(Caller admin)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        var roles = await store.ReadAsync(db =>
            db.Roles.Select(role => new RoleChoice(role.Name, role.Description)).ToListAsync()
        );
        return roles
            .OrderBy(role => role.Name, StringComparer.OrdinalIgnoreCase)
            .ThenBy(role => role.Name, StringComparer.Ordinal)
            .ToList();
    }

    // In memory, because the two databases neither fold case nor sort alike.
    private static IEnumerable<RoleChoice> Matching(List<RoleChoice> roles, string search) =>
        roles.Where(role =>
            role.Name.Contains(search.Trim(), StringComparison.OrdinalIgnoreCase)
            || role.Description.Contains(search.Trim(), StringComparison.OrdinalIgnoreCase)
        );
}
