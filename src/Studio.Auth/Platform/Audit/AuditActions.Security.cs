namespace Studio.Auth.Platform.Audit;

public static partial class AuditActions
{
    public static readonly AuditAction EveryoneSignedOut = new("session.everyone_signed_out", "Everyone signed out");
    public static readonly AuditAction SigningKeyRotated = new("keys.rotated", "New signing key published");
    public static readonly AuditAction SigningKeyRetired = new("keys.retired", "Old signing key retired");
    public static readonly AuditAction SigningKeyRevoked = new("keys.revoked", "Signing key revoked");
}
