using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Credentials.Providers;

public static class ProviderAuditActions
{
    public static readonly AuditAction ProviderLinked = new("provider.linked", "Provider linked");
    public static readonly AuditAction ProviderUnlinked = new("provider.unlinked", "Provider unlinked");
    public static readonly AuditAction ProviderTested = new("admin.provider_tested", "Test sign-in with a provider");
}
