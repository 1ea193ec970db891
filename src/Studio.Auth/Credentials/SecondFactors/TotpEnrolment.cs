using QRCoder;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Credentials.SecondFactors;

/// <param name="Secret">In base32, for typing in by hand.</param>
public sealed record TotpSetup(string Secret, string OtpauthUrl)
{
    /// <summary>Names this set-up, for the API that asks for it back. Null when it is resumed.</summary>
    public string? Id { get; init; }

    public byte[] QrCodePng() => PngByteQRCodeHelper.GetQRCode(OtpauthUrl, QRCodeGenerator.ECCLevel.M, size: 6);
}

/// <summary>
/// How the entry is named in the authenticator app. Null takes the app's name and the account's address.
/// </summary>
public sealed record TotpLabel(string? Issuer = null, string? AccountName = null);

/// <summary>
/// Enrolling and removing an authenticator app. A new secret counts only once a code from it has been confirmed.
/// </summary>
[Service]
public sealed class TotpEnrolment(
    Store store,
    LiveSettings settings,
    SecretBox secrets,
    FactorEnrolments enrolments,
    OwnFactors factors
)
{
    private const int MaxLabelLength = 64;

    private static readonly TicketPurpose<PendingSecret> Enrolment = new("totp_enrolment", TimeSpan.FromMinutes(30))
    {
        MaxAttempts = 10,
    };

    /// <param name="proof">
    /// With the answer of the factor that the account has now, if any. That one keeps working until the new one is
    /// confirmed.
    /// </param>
    public async Task<Result<TotpSetup>> StartAsync(Caller caller, OfferedProof proof, TotpLabel? label = null)
    {
        var origin = await enrolments.AdmitAsync(caller, proof);
        if (origin.Failed)
            return origin.Failure;

        return await store.WriteAsync<TotpSetup>(caller, async (transaction, account) =>
        {
            var secret = TotpCodes.NewSecret();
            await transaction.DropTicketsAsync(account, Enrolment);
            var pending = new PendingSecret(secrets.Seal(TotpCodes.Purpose(account), secret), caller.Session?.Id);
            return Describe(account, secret, label) with
            {
                Id = transaction.IssueTicket(Enrolment, account, pending, origin: origin.Value),
            };
        });
    }

    /// <summary>The set-up that this session has in progress, so that a page can show the same QR code again.</summary>
    public Task<Result<TotpSetup>> ResumeAsync(Caller caller) =>
        store.WriteAsync<TotpSetup>(caller, async (transaction, account) =>
            await transaction.LatestTicketAsync(Enrolment, account) is { Payload: { StartedIn: { } sessionId } pending }
            && sessionId == caller.Session?.Id
                ? Describe(account, secrets.Open(TotpCodes.Purpose(account), pending.ProtectedSecret), label: null)
                : FactorFailures.NoEnrolment
        );

    /// <returns>The recovery codes, which are never shown again.</returns>
    public Task<Result<IReadOnlyList<string>>> ConfirmAsync(
        Caller caller,
        string code,
        string? setupId = null,
        int recoveryCodeLength = RecoveryCodeHasher.DefaultLength
    ) =>
        enrolments
            .FinishAsync(
                caller,
                Enrolment,
                setupId,
                "An authenticator app was added.",
                recoveryCodeLength,
                (transaction, ticket) => Task.FromResult(Verify(ticket.Account, ticket.Payload, code, transaction.Now))
            )
            .Map(enrolled => enrolled.RecoveryCodes);

    /// <param name="answerRequired">
    /// The caller's API always asks for a code here, however recently one was passed.
    /// </param>
    public async Task<Result<Done>> RemoveAsync(Caller caller, FactorAnswer answer, bool answerRequired = true) =>
        caller.LacksOwnFactors()
        ?? (answerRequired ? answer.Problem() : null)
        ?? await factors.RemoveAsync(caller, FactorKind.Totp, answer);

    private Result<SecondFactor> Verify(Account account, PendingSecret pending, string code, DateTime now) =>
        TotpCodes.StepOf(
            code,
            secrets.Open(TotpCodes.Purpose(account), pending.ProtectedSecret),
            now,
            settings.Get(SecondFactorSettings.DriftSteps)
        )
            is { } step
            ? new SecondFactor
            {
                Id = Guid.CreateVersion7(now),
                AccountId = account.Id,
                Kind = FactorKind.Totp,
                ProtectedSecret = pending.ProtectedSecret,
                Counter = step,
                CreatedAt = now,
            }
            : FactorFailures.InvalidCode;

    // Labels are cut short, because all of the address must fit in a QR code.
    private TotpSetup Describe(Account account, string secret, TotpLabel? label)
    {
        var issuer = string.IsNullOrWhiteSpace(label?.Issuer) ? settings.Get(AppSettings.Name) : label.Issuer;
        var name = string.IsNullOrWhiteSpace(label?.AccountName) ? account.Email : label.AccountName;
        return new(
            secret,
            TotpCodes.Url(
                secret,
                issuer.Sanitized(MaxLabelLength / 2) + (account.AdminRole is null ? "" : " (admin)"),
                name.Sanitized(MaxLabelLength)
            )
        );
    }

    private sealed record PendingSecret(string ProtectedSecret, Guid? StartedIn);
}
