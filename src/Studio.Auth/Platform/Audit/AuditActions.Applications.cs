namespace Studio.Auth.Platform.Audit;

public static partial class AuditActions
{
    public static readonly AuditAction ApplicationCreated = new("application.created", "Application created");
    public static readonly AuditAction ApplicationUpdated = new("application.updated", "Application changed");
    public static readonly AuditAction ApplicationSecretRotated = new(
        "application.secret_rotated",
        "Application secret replaced"
    );
    public static readonly AuditAction ApplicationDeleted = new("application.deleted", "Application deleted");
    public static readonly AuditAction ApplicationSignedIn = new(
        "application.signed_in",
        "Signed in to an application"
    );
    public static readonly AuditAction AuthorizationCodeReused = new(
        "application.code_reused",
        "Authorization code used twice"
    );
    public static readonly AuditAction ConsentGranted = new("consent.granted", "Application allowed");
    public static readonly AuditAction ConsentWithdrawn = new("consent.withdrawn", "Application's access withdrawn");
}
