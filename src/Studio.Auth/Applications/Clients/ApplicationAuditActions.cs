using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Applications.Clients;

public static class ApplicationAuditActions
{
    public static readonly AuditAction ApplicationCreated = new("application.created", "Application created");

    public static readonly AuditAction ApplicationUpdated = new("application.updated", "Application changed");

    public static readonly AuditAction ApplicationSecretRotated = new(
        "application.secret_rotated",
        "Application secret replaced"
    );

    public static readonly AuditAction ApplicationOverlapEnded = new(
        "application.previous_secret_ended",
        "Application's old secret ended"
    );

    public static readonly AuditAction ApplicationAccessEnded = new(
        "application.access_ended",
        "Users signed out of an application that they may no longer use"
    );

    public static readonly AuditAction ApplicationDeleted = new("application.deleted", "Application deleted");
}
