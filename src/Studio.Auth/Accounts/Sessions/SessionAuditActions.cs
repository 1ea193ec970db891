using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Accounts.Sessions;

public static class SessionAuditActions
{
    public static readonly AuditAction SignedIn = new("sign_in.succeeded", "Signed in");

    public static readonly AuditAction SignInFailed = new("sign_in.failed", "Sign-in failed");

    public static readonly AuditAction SignedOut = new("session.signed_out", "Signed out");

    public static readonly AuditAction SignedOutEverywhere = new(
        "session.signed_out_everywhere",
        "Signed out everywhere"
    );

    public static readonly AuditAction SessionRevoked = new("session.revoked", "Session revoked");

    public static readonly AuditAction EveryoneSignedOut = new("session.everyone_signed_out", "Everyone signed out");
}
