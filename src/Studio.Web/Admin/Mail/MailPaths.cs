using Studio.Auth.Administration.Templates;
using Studio.Auth.Messaging.Mail;

namespace Studio.Web.Admin.Mail;

internal static class MailPaths
{
    public const string Inbox = "studio/mail/inbox";
    public const string Log = "studio/mail/log";

    public static string Server => StudioPaths.Of(SmtpSettings.Group);

    public static string Templates => StudioPaths.Of(MailTemplates.Group);

    public static string Of(MailTemplate template) => $"{Templates}/{template.Id}";
}
