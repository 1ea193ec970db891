namespace Studio.Auth.Platform.Audit;

public static partial class AuditActions
{
    public static readonly AuditAction GuestPromoted = new("account.promoted", "Guest became a full account");
    public static readonly AuditAction AccountSecured = new(
        "account.secured",
        "Mailbox first proved; earlier credentials dropped"
    );
    public static readonly AuditAction MailRequested = new("email.requested", "Link or code requested");
    public static readonly AuditAction EmailVerified = new("email.verified", "Address verified");
    public static readonly AuditAction EmailChangeRequested = new("email.change_requested", "Address change requested");
    public static readonly AuditAction PasswordReset = new("password.reset", "Password reset");

    public static readonly AuditAction FactorEnrolled = new("factor.enrolled", "Second factor added");
    public static readonly AuditAction FactorEstablished = new(
        "factor.established",
        "Second factor's probation ended by a sign-in"
    );
    public static readonly AuditAction CredentialDisowned = new(
        "account.credential_disowned",
        "\"This wasn't me\" link followed"
    );
    public static readonly AuditAction PasswordConfirmed = new(
        "session.password_confirmed",
        "Password given again before a change"
    );
    public static readonly AuditAction FactorRemoved = new("factor.removed", "Second factor removed");
    public static readonly AuditAction RecoveryCodesReplaced = new(
        "factor.recovery_codes_replaced",
        "Recovery codes replaced"
    );
    public static readonly AuditAction RecoveryCodeUsed = new("factor.recovery_code_used", "Recovery code used");

    public static readonly AuditAction ApiKeyCreated = new("api_key.created", "API key created");
    public static readonly AuditAction ApiKeyRevoked = new("api_key.revoked", "API key revoked");
    public static readonly AuditAction SessionContinued = new(
        "session.continued",
        "Sign-in passed between the app and the hosted pages"
    );
    public static readonly AuditAction ImpersonationStarted = new(
        "admin.impersonation_started",
        "Impersonation started"
    );
    public static readonly AuditAction FileTokenIssued = new("admin.file_token_issued", "File token issued");
    public static readonly AuditAction TestMailSent = new("admin.test_mail_sent", "Test mail sent");
    public static readonly AuditAction MessageRetried = new("admin.message_retried", "Delivery retried");
    public static readonly AuditAction InboxRead = new("admin.inbox_read", "Inbox message opened");
}
