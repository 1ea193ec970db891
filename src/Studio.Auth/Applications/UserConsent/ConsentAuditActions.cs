using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Applications.UserConsent;

public static class ConsentAuditActions
{
    public static readonly AuditAction ConsentGranted = new("consent.granted", "Application allowed");
    public static readonly AuditAction ConsentWithdrawn = new("consent.withdrawn", "Application's access withdrawn");
}
