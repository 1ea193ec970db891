namespace Studio.Auth.Platform.Audit;

public static partial class AuditActions
{
    public static readonly AuditAction FactorRequirementChanged = new(
        "factor.requirement_changed",
        "Changed who needs a second factor"
    );
    public static readonly AuditAction SentToEnrolment = new(
        "sign_in.enrolment_required",
        "Asked to set up a second factor"
    );
}
