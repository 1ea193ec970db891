using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Credentials.BruteForce;

public static class LockoutAuditActions
{
    public static readonly AuditAction AccountLocked = new("account.locked", "Locked out");
    public static readonly AuditAction AccountUnlocked = new("account.unlocked", "Unlocked");
}
