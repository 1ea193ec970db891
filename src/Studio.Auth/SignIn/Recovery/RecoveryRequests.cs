using System.Security.Cryptography;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Messaging.Sms;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.SignIn.Recovery;

public enum RecoveryMethod
{
    Email,
    Sms,
    SecurityQuestions,
}

/// <param name="Questions">Empty unless that is the method.</param>
public sealed record StartedRecovery(string Id, IReadOnlyList<SecurityQuestion> Questions);

/// <summary>
/// What a recovery id holds. It is sealed and not stored, so an unknown address gets one just like any other.
/// </summary>
internal sealed record RecoveryAttempt(Guid Nonce, string Email, RecoveryMethod Method, long? OrganizationId);

/// <summary>
/// The first step of recovering from lost second factors. Its reply says nothing about whether the account exists.
/// </summary>
[Service]
public sealed class RecoveryRequests(
    Store store,
    LiveSettings settings,
    SecretBox secrets,
    MasterKey masterKey,
    Mailer mailer,
    SmsService smsService,
    SentCodes codes,
    SecurityQuestionList questions
)
{
    internal static readonly TicketPurpose<RecoveryAttempt> Pending = new("recovery", TimeSpan.FromMinutes(15));

    private const string IdPurpose = "recovery_id";

    public async Task<Result<StartedRecovery>> StartAsync(
        string email,
        RecoveryMethod method,
        long? organizationId,
        Client client
    )
    {
        var address = Refuse(method) ?? EmailAddress.Parse(email);
        if (address.Failed)
            return address.Failure;

        var attempt = new RecoveryAttempt(Guid.NewGuid(), address.Value.Display, method, organizationId);
        return await store.WriteAsync<StartedRecovery>(Actor.Anonymous(client), async transaction =>
        {
            var account = await transaction.LockByAddressAsync(BuiltInCollections.Users, address.Value);
            if (await MailRequests.CountAsync(transaction, address.Value) is { } tooMany)
                return tooMany;
            if (account is { Disabled: false, IsGuest: false })
                await SendAsync(transaction, account, attempt);

            var stored = account is null ? null : await transaction.Db.SecurityQuestions.FindAsync(account.Id);
            return new StartedRecovery(
                secrets.Seal(IdPurpose, StoredJson.Write(attempt)),
                method is RecoveryMethod.SecurityQuestions ? questions.ToAsk(stored, address.Value.Normalized) : []
            );
        });
    }

    internal RecoveryAttempt? Read(string id)
    {
        try
        {
            return StoredJson.Read<RecoveryAttempt>(secrets.Open(IdPurpose, id));
        }
        catch (CryptographicException)
        {
            return null;
        }
    }

    internal Failure? Refuse(RecoveryMethod method) =>
        method switch
        {
            RecoveryMethod.Email => settings.WhenOff(RecoverySettings.ByEmail) ?? mailer.WhenUnavailable(),
            RecoveryMethod.Sms => settings.WhenOff(RecoverySettings.BySms)
                ?? (smsService.IsAvailable ? null : SmsFailures.SmsUnavailable),
            _ => settings.WhenOff(RecoverySettings.ByQuestions),
        };

    private async Task SendAsync(Transaction transaction, Account account, RecoveryAttempt attempt)
    {
        var token =
            attempt.Method is RecoveryMethod.Sms
                ? TypedCode.Create(digits: 8)
                : RandomNumberGenerator.GetHexString(16, lowercase: true);
        await transaction.DropTicketsAsync(account, Pending);
        var purpose = Pending.Shortened(settings);
        transaction.IssueTicket(purpose, account, attempt, masterKey.HashCode(account, token));
        transaction.Audit(RecoveryAuditActions.RecoveryRequested, account, new { attempt.Method });

        // A text that the caps hold back is dropped in silence, since an error would show that the account has a phone.
        if (attempt.Method is RecoveryMethod.Email)
        {
            mailer.SendCode(transaction, RecoveryMails.RecoveryToken, account, token, purpose.Lifetime);
        }
        else if (
            attempt.Method is RecoveryMethod.Sms
            && await codes.EnrolledNumberAsync(transaction, account) is { } number
        )
        {
            await codes.TextAsync(transaction, account, number, token, "recovery");
        }
    }
}
