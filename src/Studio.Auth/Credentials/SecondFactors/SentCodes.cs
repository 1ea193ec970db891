using Studio.Auth.Messaging.Mail;
using Studio.Auth.Messaging.Outbox;
using Studio.Auth.Messaging.Sms;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Credentials.SecondFactors;

/// <summary>Sends the codes of the SMS and email factors.</summary>
[Service]
public sealed class SentCodes(SmsService smsService, Mailer mailer, SecretBox secrets)
{
    // Apart from the quota on requested mail, which any stranger can use up.
    private static readonly Quota Mailed = new("factor_code_mail", 10, TimeSpan.FromHours(1));

    internal Task<Failure?> TextAsync(
        Transaction transaction,
        Account account,
        PhoneNumber number,
        string code,
        string purpose = "verification"
    ) => smsService.SendCodeAsync(transaction, account, number, purpose, code);

    internal async Task<Failure?> MailAsync(Transaction transaction, Account account, string code, TimeSpan lifetime)
    {
        if (mailer.WhenUnavailable() is { } unavailable)
            return unavailable;
        if (await Mailed.UseAsync(transaction, account.NormalizedEmail) is { } wait)
            return OutboxFailures.TooManyCodes with { RetryAfter = wait };

        mailer.SendCode(transaction, FactorMails.FactorCode, account, code, lifetime);
        return null;
    }

    internal string Seal(Account account, PhoneNumber number) =>
        secrets.Seal(Purpose(account), StoredJson.Write(new { number.E164, number.CallingCode }));

    internal async Task<PhoneNumber?> EnrolledNumberAsync(Transaction transaction, Account account) =>
        await transaction.Db.SecondFactors.SingleOrDefaultAsync(factor =>
            factor.AccountId == account.Id && factor.Kind == FactorKind.Sms
        )
            is { } sms
            ? StoredJson.Read<PhoneNumber>(secrets.Open(Purpose(account), sms.ProtectedSecret))
            : null;

    internal static string Purpose(Account account) => $"phone:{account.Id}";
}
