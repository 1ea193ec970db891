using Studio.Auth.Administration.Templates;
using Studio.Web.Admin.Mail;
using Studio.Web.Admin.Wording;

namespace Studio.Web.Admin.Messages;

/// <summary>How the log and the inbox speak of each channel's messages.</summary>
internal static class MessageKind
{
    public static string Name(this OutboxChannel channel) => channel is OutboxChannel.Mail ? "Email" : "SMS";

    public static string Plural(this OutboxChannel channel) =>
        channel is OutboxChannel.Mail ? "emails" : "SMS messages";

    public static string InboxPath(this OutboxChannel channel) =>
        channel is OutboxChannel.Mail ? MailPaths.Inbox : StudioPaths.SmsInbox;

    public static string TitleOf(this OutboxChannel channel, string topic) =>
        channel is OutboxChannel.Mail
            ? MailTemplates.Find(topic)?.Title ?? Names.FromSlug(topic)
            : $"{Names.FromSlug(topic)} code";
}
