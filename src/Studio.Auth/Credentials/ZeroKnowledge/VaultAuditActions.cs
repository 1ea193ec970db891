using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Credentials.ZeroKnowledge;

public static class VaultAuditActions
{
    public static readonly AuditAction VaultCreated = new("vault.created", "Vault created");
    public static readonly AuditAction VaultDeleted = new("vault.deleted", "Vault deleted");
}
