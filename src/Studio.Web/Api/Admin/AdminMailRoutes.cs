using System.Text.Json.Serialization;
using Studio.Auth.Administration.Templates;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Messaging.Sms;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Admin;

internal sealed class AdminMailRoutes(MailTools tools, SmsService texter, OutboxLog log) : IRoutes
{
    public void AddTo(RouteTable table)
    {
        var api = table.Group(ApiFamily.Admin, "/api/admin");

        api.Post("/settings/smtp/test", Access.Admin, "Send a test email now; a failure names its cause")
            .Handle(
                (ApiCall call, TestRequest body) => tools.TestServerAsync(call.Caller, body.To).ToData(SentReply.Of)
            );

        api.Post(
                "/email-templates/{id}/preview",
                Access.Admin,
                "Render a template, or a draft of it, with sample values"
            )
            .Handle(
                (ApiCall call, DraftRequest body) =>
                    Task.FromResult(tools.Preview(call.Caller, new(call.Id, body.Subject, body.Body)))
                        .ToData(mail => mail)
            );

        api.Post("/email-templates/{id}/test", Access.Admin, "Send a template, or a draft of it, with sample values")
            .Handle(
                (ApiCall call, SendDraftRequest body) =>
                    tools
                        .SendSampleAsync(call.Caller, new(call.Id, body.Subject, body.Body), body.To)
                        .ToData(SentReply.Of)
            );

        api.Get("/mail/{id}", Access.Admin, "Read an email in the local inbox")
            .Handle(call => tools.ReadInboxAsync(call.Caller, call.PathNumber("id")).ToData(message => message.Mail));

        api.Post("/settings/sms/test", Access.Admin, "Send a test SMS now; a failure names its cause")
            .Handle((ApiCall call, TestRequest body) => texter.TestAsync(call.Caller, body.To).ToData(OkReply.Of));

        api.Get("/sms/{id}", Access.Admin, "Read an SMS in the local inbox")
            .Handle(call =>
                texter.ReadInboxAsync(call.Caller, call.PathNumber("id")).ToData(message => new SmsReply(message.Text))
            );

        foreach (var channel in new[] { OutboxChannel.Mail, OutboxChannel.Sms })
        {
            api.Get($"/{channel.Slug()}", Access.Admin, "List the messages and what became of them, newest first")
                .Handle(
                    (ApiCall call, MailQuery query) =>
                        log.ListAsync(call.Caller, new(channel, query.ToPage(), query.Status, query.Search))
                            .ToPage(MailRowReply.Of)
                );

            api.Post($"/{channel.Slug()}/{{id}}/retry", Access.Admin, "Try a failed message again now")
                .Handle(call => log.RetryAsync(call.Caller, channel, call.PathNumber("id")).ToData(MailRowReply.Of));
        }
    }

    private sealed record SmsReply(string Text);

    private sealed record TestRequest(string To);

    private sealed record DraftRequest(string? Subject = null, string? Body = null);

    private sealed record SendDraftRequest(string To, string? Subject = null, string? Body = null);

    private sealed record MailQuery(OutboxStatus? Status = null, string? Search = null) : PageQuery;

    private sealed record SentReply([property: JsonPropertyName("messageId")] string MessageId)
    {
        public static SentReply Of(string messageId) => new(messageId);
    }

    private sealed record MailRowReply(
        long Id,
        string Template,
        string To,
        OutboxStatus Status,
        int Attempts,
        string? Error,
        long Created,
        long? NextAttempt,
        long? Sent
    )
    {
        public static MailRowReply Of(OutboxEntry mail) =>
            new(
                mail.Id,
                mail.Topic,
                mail.Recipient,
                mail.Status,
                mail.Attempts,
                mail.LastError,
                mail.CreatedAt.ToUnixSeconds(),
                mail.NextAttemptAt?.ToUnixSeconds(),
                mail.SentAt?.ToUnixSeconds()
            );
    }
}
