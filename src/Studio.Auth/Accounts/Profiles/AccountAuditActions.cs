using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Accounts.Profiles;

public static class AccountAuditActions
{
    public static readonly AuditAction AccountCreated = new("account.created", "Account created");
    public static readonly AuditAction AccountUpdated = new("account.updated", "Account changed");
    public static readonly AuditAction AccountDisabled = new("account.disabled", "Account disabled");
    public static readonly AuditAction AccountEnabled = new("account.enabled", "Account enabled");
    public static readonly AuditAction AccountDeleted = new("account.deleted", "Account deleted");
    public static readonly AuditAction EmailVerified = new("email.verified", "Email address verified");
}
