using Studio.Auth.Accounts.Callers;

namespace Studio.Auth.Accounts.Roles;

/// <summary>The changes to the list of roles that touch no user. Whoever may give a role may make them.</summary>
[Service]
public sealed class RoleEditor(Store store)
{
    public async Task<Result<RoleView>> CreateAsync(Caller admin, string name, string? description)
    {
        name = name.Trim();
        if ((admin.Lacks(Permission.ManageUsers) ?? RoleNames.Refuse(name, description)) is { } refused)
            return refused;

        return await store.WriteAsync<RoleView>(admin.Actor, async transaction =>
        {
            if (await transaction.LockRoleAsync(name) is not null)
                return RoleFailures.RoleExists;

            var role = transaction.AddRole(name, description);
            return new RoleView(role.Name, role.Description, []);
        });
    }

    /// <param name="description">Null keeps the one that it has.</param>
    public async Task<Result<RoleView>> DescribeAsync(Caller admin, string name, string? description)
    {
        if ((admin.Lacks(Permission.ManageUsers) ?? RoleNames.Refuse(name, description)) is { } refused)
            return refused;

        var described = await store.WriteAsync<UserRole>(admin.Actor, async transaction =>
        {
            if (await transaction.LockRoleAsync(name) is not { } role)
                return RoleFailures.RoleNotFound;

            transaction.DescribeRole(role, description);
            return role;
        });
        return described.Failed
            ? described.Failure
            : await store.ReadAsync(db => RoleView.OfAsync(db, described.Value));
    }
}
