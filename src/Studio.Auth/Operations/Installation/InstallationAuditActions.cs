using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Operations.Installation;

public static class InstallationAuditActions
{
    public static readonly AuditAction JwtSecretChanged = new(
        "keys.jwt_secret_changed",
        "JWT secret changed; everyone signed out"
    );

    public static readonly AuditAction DatabaseCopied = new("database.copied", "Database copied to PostgreSQL");
}
