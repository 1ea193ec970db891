using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Applications.Oidc.DeviceFlow;

public static class DeviceFlowAuditActions
{
    public static readonly AuditAction DeviceApproved = new("application.device_approved", "Device sign-in allowed");

    public static readonly AuditAction DeviceDenied = new("application.device_denied", "Device sign-in declined");

    public static readonly AuditAction WrongUserCode = new("application.device_code_wrong", "Wrong device code typed");
}
