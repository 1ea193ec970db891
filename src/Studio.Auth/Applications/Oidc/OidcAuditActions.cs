using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Applications.Oidc;

public static class OidcAuditActions
{
    public static readonly AuditAction AuthorizationCodeReused = new(
        "application.code_reused",
        "Authorization code used twice"
    );

    public static readonly AuditAction Refused = new("application.refused", "Application refused");
}
