using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Accounts.Tokens;

public static class TokenAuditActions
{
    public static readonly AuditAction FileTokenIssued = new("admin.file_token_issued", "File token issued");
    public static readonly AuditAction SigningKeyRotated = new("keys.rotated", "New signing key published");
    public static readonly AuditAction SigningKeyRetired = new("keys.retired", "Old signing key retired");
    public static readonly AuditAction SigningKeyRevoked = new("keys.revoked", "Signing key revoked");
}
