using Microsoft.Extensions.Logging;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Messaging.Mail;

public enum MailRoute
{
    Smtp,

    /// <summary>There is no mail server, but only this machine can reach us, so the Studio shows the mail.</summary>
    Inbox,
    Nowhere,
}

/// <summary>A one-time token on its way to a mailbox.</summary>
internal sealed record MailedLink(
    LinkTarget Target,
    Audience Origin,
    string Token,
    TimeSpan Lifetime,
    string? Code = null
);

/// <summary>Renders mail and puts it in the outbox, inside the transaction that causes it.</summary>
[Service]
public sealed partial class Mailer(
    LiveSettings settings,
    PublicAddress publicAddress,
    OutboxQueue outbox,
    SmtpSender smtp,
    ILogger<Mailer> logger
)
{
    // Anyone can register a stranger's address, and must not be able to flood it with mail that nobody asked for.
    private static readonly Quota Unverified = new("unverified_mail", 10, TimeSpan.FromHours(1));

    public MailRoute Route
    {
        get
        {
            if (smtp.IsConfigured)
                return MailRoute.Smtp;
            if (publicAddress.IsLoopback)
                return MailRoute.Inbox;
            return MailRoute.Nowhere;
        }
    }

    internal Failure? WhenUnavailable() => Route is MailRoute.Nowhere ? MailFailures.MailUnavailable : null;

    /// <param name="newEmail">For a link that goes to another address than the account's.</param>
    internal void SendLink(
        Transaction transaction,
        MailTemplate template,
        Account account,
        MailedLink link,
        string? newEmail = null,
        params (MailVariable, string)[] more
    )
    {
        var values = WithLink(ValuesFor(account), link);
        foreach (var (variable, value) in more)
            values[variable] = value;
        if (newEmail is not null)
            values[MailVariable.NewEmail] = newEmail;
        Send(transaction, template, newEmail ?? account.Email, account.Id, values);
    }

    /// <summary>For an address that may have no account.</summary>
    internal void SendLinkTo(
        Transaction transaction,
        MailTemplate template,
        string collection,
        string email,
        MailedLink link,
        params (MailVariable, string)[] more
    )
    {
        var values = WithLink(ValuesFor(collection, email, name: null), link);
        foreach (var (variable, value) in more)
            values[variable] = value;
        Send(transaction, template, email, accountId: null, values);
    }

    internal void SendCode(
        Transaction transaction,
        MailTemplate template,
        Account account,
        string code,
        TimeSpan lifetime
    ) =>
        Send(
            transaction,
            template,
            account.Email,
            account.Id,
            new(ValuesFor(account)) { [MailVariable.Code] = code, [MailVariable.ExpiresIn] = InWords(lifetime) }
        );

    /// <summary>Tells the owner of a change. With no way to send mail, the change goes ahead without it.</summary>
    internal async Task NotifyAsync(
        Transaction transaction,
        MailTemplate template,
        Account account,
        params (MailVariable, string)[] more
    ) => await NotifyAtAsync(transaction, template, account, (account.Email, account.Verified), more);

    internal async Task NotifyAtAsync(
        Transaction transaction,
        MailTemplate template,
        Account account,
        (string Email, bool Verified) address,
        params (MailVariable, string)[] more
    )
    {
        if (!address.Verified && !await MayMailUnaskedAsync(transaction, address.Email))
            return;

        var values = ValuesFor(account);
        values[MailVariable.Email] = address.Email;
        foreach (var (variable, value) in more)
            values[variable] = value;
        Send(transaction, template, address.Email, account.Id, values);
    }

    internal async Task<bool> MayMailUnaskedAsync(Transaction transaction, string email) =>
        Route is not MailRoute.Nowhere && await Unverified.UseAsync(transaction, email) is null;

    internal void Queue(
        Transaction transaction,
        string topic,
        string recipient,
        string? accountId,
        RenderedMail mail
    ) =>
        outbox.Add(
            transaction,
            OutboxChannel.Mail,
            topic,
            recipient,
            accountId,
            StoredJson.Write(mail),
            keepInInbox: Route is MailRoute.Inbox
        );

    internal Dictionary<MailVariable, string> AppValues() =>
        new()
        {
            [MailVariable.AppName] = settings.Get(AppSettings.Name),
            [MailVariable.AppUrl] = settings.Get(AppSettings.Url) is { Length: > 0 } url
                ? url.TrimEnd('/')
                : publicAddress.Link(""),
        };

    private void Send(
        Transaction transaction,
        MailTemplate template,
        string recipient,
        string? accountId,
        Dictionary<MailVariable, string> values
    )
    {
        // Guests, and accounts whose provider gave no address, have a placeholder under this reserved name.
        if (Route is MailRoute.Nowhere || recipient.EndsWith(".invalid", StringComparison.Ordinal))
            return;

        var branding = Branding.From(settings);
        var mail = MailRenderer.Render(
            template,
            settings.Get(template.Subject),
            settings.Get(template.Body),
            values,
            branding
        );
        if (mail.Failed)
        {
            // A template that passed with the samples can still take another branch for this user.
            LogFellBack(template.Id, mail.Failure.Message);
            mail = MailRenderer.Render(
                template,
                template.Subject.DefaultText,
                template.Body.DefaultText,
                values,
                branding
            );
        }
        Queue(
            transaction,
            template.Id,
            recipient,
            accountId,
            mail.Value ?? throw new InvalidOperationException(mail.Failure?.Message)
        );
    }

    private Dictionary<MailVariable, string> ValuesFor(Account account) =>
        ValuesFor(account.Collection, account.Email, account.Name);

    private Dictionary<MailVariable, string> ValuesFor(string collection, string email, string? name) =>
        new(AppValues())
        {
            [MailVariable.Email] = email,
            [MailVariable.UserName] = name ?? "",
            [MailVariable.Collection] = collection,
        };

    private Dictionary<MailVariable, string> WithLink(Dictionary<MailVariable, string> values, MailedLink link)
    {
        values[MailVariable.Link] = link.Target.Build(
            link.Origin,
            link.Token,
            values[MailVariable.Collection],
            settings,
            publicAddress
        );
        values[MailVariable.Token] = link.Token;
        values[MailVariable.ExpiresIn] = InWords(link.Lifetime);
        if (link.Code is not null)
            values[MailVariable.Code] = link.Code;
        return values;
    }

    internal static string InWords(TimeSpan time) =>
        time switch
        {
            { TotalDays: >= 2 } => $"{time.Days} days",
            { TotalHours: >= 2 } => $"{(int)time.TotalHours} hours",
            { TotalHours: 1 } => "1 hour",
            _ => $"{(int)time.TotalMinutes} minutes",
        };

    [LoggerMessage(LogLevel.Warning, "The {Template} email went out with its built-in text, because its {Problem}")]
    private partial void LogFellBack(string template, string problem);
}
