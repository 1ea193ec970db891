using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Messaging.Mail;

public static class MailAuditActions
{
    public static readonly AuditAction MailRequested = new("email.requested", "Link or code requested");
    public static readonly AuditAction TestMailSent = new("admin.test_mail_sent", "Test email sent");
}
