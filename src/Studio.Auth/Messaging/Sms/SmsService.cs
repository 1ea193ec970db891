using Studio.Auth.Accounts.Callers;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Messaging.Sms;

/// <param name="Id">The same on every attempt, so that a webhook can tell a retry from a new message.</param>
internal sealed record TextMessage(Guid Id, string Text);

public sealed record InboxSms(OutboxEntry Entry, string Text);

/// <summary>
/// Puts SMS in the outbox. Every message costs money and strangers can cause them, so each passes the allow-list and
/// both caps.
/// </summary>
[Service]
public sealed class SmsService(
    Store store,
    LiveSettings settings,
    PublicAddress publicAddress,
    OutboxQueue outbox,
    OutboxLog log,
    SmsSender sender
)
{
    /// <summary>There is a provider, or the Studio's inbox stands in for one.</summary>
    public bool IsAvailable => sender.IsConfigured || publicAddress.IsLoopback;

    /// <summary>Tries the saved settings, and waits for the provider's answer.</summary>
    public async Task<Result<Done>> TestAsync(Caller admin, string to)
    {
        var refused = admin.Lacks(Permission.Configure) ?? (sender.IsConfigured ? null : SmsFailures.SmsUnavailable);
        if (refused is not null)
            return refused;
        var number = PhoneNumber.Parse(to, "to");
        if (number.Failed)
            return number.Failure;
        if (RefuseCountry(number.Value, "to") is { } elsewhere)
            return elsewhere;

        var failure = await sender.SendAsync(
            number.Value.E164,
            new TextMessage(Guid.NewGuid(), $"Test message from {settings.Get(AppSettings.Name)}."),
            CancellationToken.None
        );
        return await store.WriteAsync<Done>(admin.Actor, transaction =>
        {
            transaction.Audit(
                SmsAuditActions.TestSmsSent,
                details: new { To = number.Value.Masked, Error = failure?.Cause.Sanitized(500) }
            );
            return Task.FromResult<Result<Done>>(
                failure is null
                    ? Done.Value
                    : transaction.CommitDespite(SmsFailures.SmsNotSent with { Message = failure.Cause })
            );
        });
    }

    public Task<Result<InboxSms>> ReadInboxAsync(Caller admin, long id) =>
        log.ReadInboxAsync(admin, OutboxChannel.Sms, id)
            .Map(message => new InboxSms(message.Entry, StoredJson.Read<TextMessage>(message.Body).Text));

    /// <param name="purpose">Completes "your … code".</param>
    internal async Task<Failure?> SendCodeAsync(
        Transaction transaction,
        Account account,
        PhoneNumber number,
        string purpose,
        string code
    )
    {
        if (!IsAvailable)
            return SmsFailures.SmsUnavailable;
        if (RefuseCountry(number, "phone_number") is { } elsewhere)
            return elsewhere;

        var wait = await new Quota("sms_account", settings.Get(SmsSettings.PerAccount), TimeSpan.FromDays(1)).UseAsync(
            transaction,
            account.Id
        )
            ?? await new Quota("sms_number", settings.Get(SmsSettings.PerNumber), TimeSpan.FromHours(1)).UseAsync(
                transaction,
                number.E164
            );
        if (wait is not null)
            return OutboxFailures.TooManyCodes with { RetryAfter = wait };

        var message = new TextMessage(
            Guid.NewGuid(),
            $"{code} is your {settings.Get(AppSettings.Name)} {purpose} code. Share it with nobody."
        );
        outbox.Add(
            transaction,
            OutboxChannel.Sms,
            purpose,
            number.E164,
            account.Id,
            StoredJson.Write(message),
            keepInInbox: !sender.IsConfigured
        );
        return null;
    }

    private Failure? RefuseCountry(PhoneNumber number, string field) =>
        settings.Get(SmsSettings.CallingCodes) is { Count: > 0 } allowed
        && !allowed.Any(code => code.TrimStart('+') == number.CallingCode)
            ? Failures.Invalid(field, "is in a country that this server sends no SMS to")
            : null;
}
