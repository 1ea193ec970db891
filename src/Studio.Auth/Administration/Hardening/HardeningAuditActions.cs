using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Administration.Hardening;

public static class HardeningAuditActions
{
    public static readonly AuditAction Hardened = new("security.hardened", "Server hardened");
}
