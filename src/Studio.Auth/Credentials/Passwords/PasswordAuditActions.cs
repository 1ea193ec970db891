using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Credentials.Passwords;

public static class PasswordAuditActions
{
    public static readonly AuditAction PasswordChanged = new("password.changed", "Password changed");
    public static readonly AuditAction PasswordReset = new("password.reset", "Password reset");
}
