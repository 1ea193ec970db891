using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Applications.RegisteredClients;

public static class RegisteredClientAuditActions
{
    public static readonly AuditAction Registered = new("application.self_registered", "Application registered itself");

    public static readonly AuditAction Expired = new(
        "application.registrations_expired",
        "Unused self-registered applications removed"
    );
}
