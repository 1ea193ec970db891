using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.SignIn.ByMail;
using Studio.Auth.SignIn.Recovery;
using Studio.Auth.SignIn.SignUp;

namespace Studio.Auth.Administration.Templates;

/// <summary>A template as an admin is editing it. Null stands for the saved text.</summary>
public sealed record TemplateDraft(string TemplateId, string? Subject = null, string? Body = null);

public sealed record InboxMail(OutboxEntry Entry, RenderedMail Mail);

/// <summary>Admins trying mail out: previews, test sends and the local inbox.</summary>
[Service]
public sealed class MailTools(Store store, LiveSettings settings, Mailer mailer, SmtpSender smtp, OutboxLog log)
{
    private static readonly MailTemplate Probe = new(
        "test",
        "Test",
        "",
        "Test email from {{appName}}",
        "Email from {{appName}} reaches {{email}}. The mail server settings work."
    );

    // For the templates whose link or code may not last the sample's hour.
    private Dictionary<MailTemplate, TimeSpan> Lifetimes =>
        new()
        {
            [AddressMails.Verify] = EmailVerification.Link.Lifetime,
            [SignInMails.SignInCode] = MailSignIn.CodeAndLink.Shortened(settings).Lifetime,
            [SignInMails.MagicLink] = MailSignIn.MagicLink.Shortened(settings).Lifetime,
            [PasswordMails.Invite] = settings.Get(MailedLinkSettings.Invitation),
            [PasswordMails.Reset] = PasswordReset.Link.Shortened(settings).Lifetime,
            [AddressMails.AccountSecured] = PasswordReset.Link.Shortened(settings).Lifetime,
            [SignUpMails.Invitation] = RegistrationInvitations.Lifetime,
            [MemberMails.Invitation] = MemberInvitations.Lifetime,
            [FactorMails.FactorCode] = FactorCheck.Challenge.Lifetime,
            [ProbationMails.OnProbation] = NotMeLinks.Link.Lifetime,
            [RecoveryMails.RecoveryToken] = RecoveryRequests.Pending.Shortened(settings).Lifetime,
        };

    /// <summary>Renders with sample values. It refuses whatever saving would refuse.</summary>
    public Result<RenderedMail> Preview(Caller admin, TemplateDraft draft)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;
        if (MailTemplates.Find(draft.TemplateId) is not { } template)
            return TemplateFailures.TemplateNotFound;

        var subject = template.Subject.Normalize(draft.Subject ?? settings.Get(template.Subject));
        if (subject.Failed)
            return Failures.Invalid("subject", subject.Failure.Fields[0].Problem);
        var body = template.Body.Normalize(draft.Body ?? settings.Get(template.Body));
        if (body.Failed)
            return Failures.Invalid("body", body.Failure.Fields[0].Problem);
        return RenderSample(template, subject.Value, body.Value, MailVariable.Email.Sample);
    }

    /// <summary>Sends a draft with sample values, to the mail server or else the inbox.</summary>
    /// <returns>The message id.</returns>
    public async Task<Result<string>> SendSampleAsync(Caller admin, TemplateDraft draft, string to)
    {
        if ((admin.Lacks(Permission.Configure) ?? mailer.WhenUnavailable()) is { } refused)
            return refused;
        var mail = Preview(admin, draft);
        return mail.Failed ? mail.Failure : await SendNowAsync(admin, draft.TemplateId, to, mail.Value);
    }

    /// <summary>Tries the saved mail server settings.</summary>
    /// <returns>The message id.</returns>
    public async Task<Result<string>> TestServerAsync(Caller admin, string to)
    {
        if (admin.Lacks(Permission.Configure) is { } denied)
            return denied;
        if (!smtp.IsConfigured)
            return MailFailures.MailUnavailable;

        var mail = RenderSample(Probe, Probe.Subject.DefaultText, Probe.Body.DefaultText, to.Trim());
        return mail.Failed ? mail.Failure : await SendNowAsync(admin, Probe.Id, to, mail.Value);
    }

    public Task<Result<InboxMail>> ReadInboxAsync(Caller admin, long id) =>
        log.ReadInboxAsync(admin, OutboxChannel.Mail, id)
            .Map(message => new InboxMail(message.Entry, StoredJson.Read<RenderedMail>(message.Body)));

    private Result<RenderedMail> RenderSample(MailTemplate template, string subject, string body, string email)
    {
        var values = MailRenderer.Samples(template);
        values[MailVariable.Email] = email;
        if (Lifetimes.TryGetValue(template, out var lifetime))
            values[MailVariable.ExpiresIn] = Mailer.InWords(lifetime);
        foreach (var (variable, value) in mailer.AppValues())
            values[variable] = value;
        return MailRenderer.Render(template, subject, body, values, Branding.From(settings));
    }

    // The one place that waits for the mail server: the admin wants its answer.
    private async Task<Result<string>> SendNowAsync(Caller admin, string topic, string to, RenderedMail mail)
    {
        var address = EmailAddress.Parse(to, "to");
        if (address.Failed)
            return address.Failure;

        var recipient = address.Value.Display;
        var messageId = smtp.NewMessageId();
        var toInbox = mailer.Route is MailRoute.Inbox;
        var failure = toInbox ? null : await smtp.SendAsync(recipient, mail, messageId, CancellationToken.None);
        return await store.WriteAsync<string>(admin.Actor, transaction =>
        {
            if (toInbox)
                mailer.Queue(transaction, topic, recipient, accountId: null, mail);
            transaction.Audit(
                MailAuditActions.TestMailSent,
                new(null, null, recipient),
                new
                {
                    Mail = topic,
                    Delivered = !toInbox && failure is null,
                    Error = failure?.Cause.Sanitized(500),
                }
            );
            return Task.FromResult<Result<string>>(
                failure is null
                    ? messageId
                    : transaction.CommitDespite(MailFailures.MailNotSent with { Message = failure.Cause })
            );
        });
    }
}
