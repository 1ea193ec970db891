using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Credentials.ApiKeys;

public static class ApiKeyAuditActions
{
    public static readonly AuditAction ApiKeyCreated = new("api_key.created", "API key created");
    public static readonly AuditAction ApiKeyRevoked = new("api_key.revoked", "API key revoked");
}
