using Studio.Auth.Administration.Templates;

namespace Studio.Web.Admin.Messages;

/// <summary>How the log and the inbox speak of each channel's messages.</summary>
internal static class MessageKind
{
    public static string Plural(this OutboxChannel channel) => channel is OutboxChannel.Mail ? "mails" : "messages";

    public static string TitleOf(this OutboxChannel channel, string topic) =>
        (channel is OutboxChannel.Mail ? MailTemplates.Find(topic)?.Title : null) ?? Wording.Names.FromSlug(topic);
}
