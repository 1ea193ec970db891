using Studio.Auth.Platform.Audit;

namespace Studio.Auth.SignIn.Recovery;

public static class RecoveryAuditActions
{
    public static readonly AuditAction RecoveryRequested = new("recovery.requested", "Recovery requested");

    public static readonly AuditAction RecoveryCompleted = new(
        "recovery.completed",
        "Second factors cleared by recovery"
    );

    public static readonly AuditAction SecurityQuestionsChanged = new(
        "factor.questions_changed",
        "Security questions set or removed"
    );
}
