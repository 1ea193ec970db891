using Studio.Auth.Platform.Audit;

namespace Studio.Auth.SignIn.Gate;

public static class GateAuditActions
{
    public static readonly AuditAction SignInChallenged = new("sign_in.challenged", "Asked for a second factor");

    public static readonly AuditAction SentToEnrolment = new(
        "sign_in.enrolment_required",
        "Asked to set up a second factor"
    );

    public static readonly AuditAction SessionContinued = new(
        "session.continued",
        "Sign-in passed between the app and the hosted pages"
    );

    public static readonly AuditAction SteppedUp = new("session.stepped_up", "Got a step-up token");

    public static readonly AuditAction ImpersonationStarted = new(
        "admin.impersonation_started",
        "Impersonation started"
    );

    public static readonly AuditAction ApplicationSignedIn = new(
        "application.signed_in",
        "Signed in to an application"
    );
}
