using Studio.Auth.Platform.Audit;
using Studio.Data;

namespace Studio.Auth.Accounts.Roles;

/// <summary>The list of roles. It is advice: any role can be given, and is then in it.</summary>
internal static class RoleRows
{
    private const string LockName = "roles";

    /// <summary>For a write that sets a user's roles or names some. No rename or deletion runs until it ends.</summary>
    public static async Task NoteRolesAsync(this StudioDb db, IEnumerable<string> names)
    {
        await db.LockSharedAsync(LockName);
        // In one order, so that two writes with the same new roles cannot wait for each other.
        foreach (var name in names.Distinct().Order(StringComparer.Ordinal))
        {
            await db.Database.ExecuteSqlAsync(
                $"INSERT INTO roles (name, description) VALUES ({name}, '') ON CONFLICT DO NOTHING"
            );
        }
    }

    /// <summary>Holds off every other change to the list, and to who has which role.</summary>
    public static async Task<UserRole?> LockRoleAsync(this Transaction transaction, string name)
    {
        await transaction.Db.LockAsync(LockName);
        return await transaction.Db.Roles.FindAsync(name);
    }

    public static UserRole AddRole(this Transaction transaction, string name, string? description)
    {
        var role = new UserRole { Name = name, Description = description?.Trim() ?? "" };
        transaction.Db.Add(role);
        transaction.Audit(RoleAuditActions.RoleCreated, details: new { Role = name, role.Description });
        return role;
    }

    /// <param name="description">Null keeps the one that it has.</param>
    public static void DescribeRole(this Transaction transaction, UserRole role, string? description)
    {
        if (description?.Trim() is not { } text || text == role.Description)
            return;

        var changes = new ChangeList();
        changes.Add("description", role.Description, text);
        role.Description = text;
        transaction.Audit(RoleAuditActions.RoleUpdated, details: new { Role = role.Name }, changes: changes);
    }
}
