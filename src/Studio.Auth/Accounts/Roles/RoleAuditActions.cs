using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Accounts.Roles;

public static class RoleAuditActions
{
    public static readonly AuditAction RoleCreated = new("role.created", "Role created");
    public static readonly AuditAction RoleUpdated = new("role.updated", "Role's description changed");
    public static readonly AuditAction RoleRenamed = new("role.renamed", "Role renamed");
    public static readonly AuditAction RoleDeleted = new("role.deleted", "Role deleted");
}
