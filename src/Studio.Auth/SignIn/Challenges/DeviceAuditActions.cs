using Studio.Auth.Platform.Audit;

namespace Studio.Auth.SignIn.Challenges;

public static class DeviceAuditActions
{
    public static readonly AuditAction DeviceTrusted = new("factor.device_trusted", "Device trusted");
    public static readonly AuditAction DeviceForgotten = new("factor.device_forgotten", "Trusted device removed");
}
