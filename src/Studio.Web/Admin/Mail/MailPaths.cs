using Studio.Auth;
using Studio.Auth.Messaging.Mail;

namespace Studio.Web.Admin.Mail;

internal static class MailPaths
{
    public const string Inbox = "studio/mail/inbox";
    public const string Log = "studio/mail/log";

    public static string Server => StudioPaths.Of(SettingGroups.MailServer);

    public static string Templates => StudioPaths.Of(SettingGroups.Templates);

    public static string Of(MailTemplate template) => $"{Templates}/{template.Id}";
}
