using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Messaging.Sms;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Credentials.SecondFactors;

/// <summary>Enrolling a phone, or the account's own mailbox, by a code that is sent there.</summary>
[Service]
public sealed class SentCodeEnrolment(
    Store store,
    LiveSettings settings,
    MasterKey masterKey,
    SentCodes codes,
    FactorEnrolments enrolments
)
{
    private const string SmsNotice =
        "A phone number was added for codes by SMS. "
        + "Whoever takes over the number gets the codes too, so an authenticator app or a passkey is safer.";

    private static readonly TicketPurpose<Destination> Sms = new("sms_enrolment", TimeSpan.FromMinutes(10))
    {
        MaxAttempts = 3,
    };
    private static readonly TicketPurpose<Destination> Email = Sms with { Name = "email_enrolment" };

    /// <returns>The id to confirm with.</returns>
    public async Task<Result<string>> StartSmsAsync(Caller caller, string phoneNumber, OfferedProof proof)
    {
        var number = PhoneNumber.Parse(phoneNumber);
        return number.Failed
            ? number.Failure
            : await StartAsync(
                caller,
                proof,
                Sms,
                account => new(number.Value.Masked, codes.Seal(account, number.Value)),
                (transaction, account, code) => codes.TextAsync(transaction, account, number.Value, code)
            );
    }

    /// <returns>The id to confirm with.</returns>
    public Task<Result<string>> StartEmailAsync(Caller caller, OfferedProof proof) =>
        StartAsync(
            caller,
            proof,
            Email,
            _ => new(null, ""),
            (transaction, account, code) => codes.MailAsync(transaction, account, code, Email.Lifetime)
        );

    public Task<Result<EnrolledFactor>> ConfirmAsync(
        Caller caller,
        FactorKind kind,
        string id,
        string code,
        int recoveryCodeLength = RecoveryCodeHasher.DefaultLength
    )
    {
        var (purpose, notice) = kind is FactorKind.Sms ? (Sms, SmsNotice) : (Email, "Codes by email were turned on.");
        return enrolments.FinishAsync(caller, purpose, id, notice, recoveryCodeLength, (transaction, ticket) =>
        {
            if (!masterKey.MatchesCode(ticket.CodeHash, ticket.Account, code))
                return Task.FromResult<Result<SecondFactor>>(FactorFailures.InvalidCode);

            // The mailbox is proved together with the account's own credential, so nothing is dropped.
            if (kind is FactorKind.Email && !caller.CameByLink)
                transaction.MarkVerified(ticket.Account);
            return Task.FromResult<Result<SecondFactor>>(
                new SecondFactor
                {
                    Id = Guid.CreateVersion7(transaction.Now),
                    AccountId = ticket.Account.Id,
                    Kind = kind,
                    Name = ticket.Payload.Name,
                    ProtectedSecret = ticket.Payload.ProtectedSecret,
                    CreatedAt = transaction.Now,
                }
            );
        });
    }

    private async Task<Result<string>> StartAsync(
        Caller caller,
        OfferedProof proof,
        TicketPurpose<Destination> purpose,
        Func<Account, Destination> destination,
        Func<Transaction, Account, string, Task<Failure?>> send
    )
    {
        var origin = settings.WhenOff(purpose == Sms ? SecondFactorSettings.Sms : SecondFactorSettings.Email)
            ?? await enrolments.AdmitAsync(caller, proof);
        if (origin.Failed)
            return origin.Failure;

        return await store.WriteAsync<string>(caller, async (transaction, account) =>
        {
            var code = TypedCode.Create();
            await transaction.DropTicketsAsync(account, purpose);
            if (await send(transaction, account, code) is { } unsent)
                return unsent;
            return transaction.IssueTicket(
                purpose,
                account,
                destination(account),
                masterKey.HashCode(account, code),
                origin.Value
            );
        });
    }

    private sealed record Destination(string? Name, string ProtectedSecret);
}
