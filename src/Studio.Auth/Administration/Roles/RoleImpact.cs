using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Roles;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Administration.Roles;

/// <summary>Whom and what a rename or deletion would touch.</summary>
/// <param name="Emails">Those of a few members.</param>
/// <param name="RequiresSecondFactor">The setting names the role, and would follow the change.</param>
/// <param name="MergesInto">The role that has the new name already.</param>
/// <param name="NewNameRequiresSecondFactor">The setting has the new name already.</param>
/// <param name="Refusal">Why the change cannot be made.</param>
public sealed record RolePreview(
    RoleView Role,
    IReadOnlyList<string> Emails,
    bool RequiresSecondFactor,
    RoleView? MergesInto,
    bool NewNameRequiresSecondFactor,
    Failure? Refusal
)
{
    /// <summary>The names of those that are open to the role.</summary>
    public IReadOnlyList<string> Applications { get; init; } = [];
}

[Service]
public sealed class RoleImpact(Store store, LiveSettings settings)
{
    private const int EmailsShown = 5;

    /// <param name="newName">Null asks about a deletion.</param>
    public async Task<Result<RolePreview>> PreviewAsync(Caller admin, string name, string? newName)
    {
        newName = newName?.Trim();
        if ((admin.Lacks(Permission.View) ?? RoleNames.Refuse(newName ?? name, null)) is { } refused)
            return refused;

        return await store.ReadAsync<Result<RolePreview>>(async db =>
        {
            var roles = await db
                .Roles.Where(role => role.Name == name || role.Name == newName)
                .Select(role => new RoleChoice(role.Name, role.Description))
                .ToListAsync();
            var counted = await RoleView.ListAsync(db, roles);
            if (counted.Find(role => role.Name == name) is not { } found)
                return RoleFailures.RoleNotFound;

            var emails = await db.AccountsWithRole(name)
                .Select(account => account.Email)
                .Take(EmailsShown)
                .ToListAsync();
            var requirement = new RoleRequirement(await settings.LoadAsync(db), name, newName);
            return new RolePreview(
                found,
                [.. emails.Order(StringComparer.Ordinal)],
                requirement.NamesRole,
                MergesInto: counted.Find(role => role.Name != name),
                requirement.NamesNewRole,
                requirement.Refusal
            )
            {
                Applications = await db.ApplicationsOpenTo(name)
                    .Select(application => application.Name)
                    .Order()
                    .ToListAsync(),
            };
        });
    }
}
