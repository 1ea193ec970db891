using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Messaging.Sms;

public static class SmsAuditActions
{
    public static readonly AuditAction TestSmsSent = new("admin.test_sms_sent", "Test SMS sent");
}
