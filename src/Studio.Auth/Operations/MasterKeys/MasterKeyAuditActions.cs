using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Operations.MasterKeys;

public static class MasterKeyAuditActions
{
    public static readonly AuditAction MasterKeyRotated = new("keys.master_rotated", "Master key rotated");
    public static readonly AuditAction MasterKeyForgotten = new("keys.master_forgotten", "Old master key forgotten");
}
