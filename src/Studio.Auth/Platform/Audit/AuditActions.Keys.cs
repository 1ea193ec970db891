namespace Studio.Auth.Platform.Audit;

public static partial class AuditActions
{
    public static readonly AuditAction ApplicationOverlapEnded = new(
        "application.previous_secret_ended",
        "Application's old secret ended"
    );
    public static readonly AuditAction MasterKeyRotated = new("keys.master_rotated", "Master key rotated");
    public static readonly AuditAction MasterKeyForgotten = new("keys.master_forgotten", "Old master key forgotten");
}
