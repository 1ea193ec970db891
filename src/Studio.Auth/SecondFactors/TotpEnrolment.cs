using QRCoder;
using Studio.Auth.Installation;
using Studio.Auth.Secrets;
using Studio.Auth.Sessions;
using Studio.Auth.Settings;
using Studio.Auth.SignIn;
using Studio.Auth.Tickets;

namespace Studio.Auth.SecondFactors;

/// <param name="Secret">In base32, for typing in by hand.</param>
public sealed record TotpSetup(string Secret, string OtpauthUrl)
{
    public byte[] QrCodePng() => PngByteQRCodeHelper.GetQRCode(OtpauthUrl, QRCodeGenerator.ECCLevel.M, size: 6);
}

/// <summary>Enrolling and removing an authenticator app. A new secret counts only once a code from it has been confirmed.</summary>
[Service]
public sealed class TotpEnrolment(Store store, LiveSettings settings, SecretBox secrets, FactorProof proof, FactorChanges changes, RecoveryCodeHasher recoveryCodes)
{
    private static readonly TicketPurpose<PendingSecret> Enrolment = new("totp_enrolment", TimeSpan.FromMinutes(30)) { MaxAttempts = 10 };

    /// <param name="answer">From the factor that the account has now, if any. That one keeps working until the new one is confirmed.</param>
    public async Task<Result<TotpSetup>> StartAsync(Caller caller, FactorAnswer answer)
    {
        if ((RefuseWhenOff(caller) ?? (await proof.RequireAsync(caller, answer)).Failure) is { } refused)
            return refused;

        return await store.WriteAsync<TotpSetup>(caller, async (transaction, account) =>
        {
            var secret = TotpCodes.NewSecret();
            await transaction.DropTicketsAsync(account, Enrolment);
            transaction.IssueTicket(Enrolment, account, new(secrets.Seal(TotpCodes.Purpose(account), secret), caller.Session?.Id));
            return Describe(account, secret);
        });
    }

    /// <summary>The set-up that this session has in progress, so that a page can show the same QR code again.</summary>
    public Task<Result<TotpSetup>> ResumeAsync(Caller caller) => store.WriteAsync<TotpSetup>(caller, async (transaction, account) =>
        await transaction.LatestTicketAsync(Enrolment, account) is { Payload: { StartedIn: { } sessionId } pending } && sessionId == caller.Session?.Id
            ? Describe(account, secrets.Open(TotpCodes.Purpose(account), pending.ProtectedSecret))
            : Failures.NoEnrolment);

    /// <returns>The recovery codes, which are never shown again.</returns>
    public async Task<Result<IReadOnlyList<string>>> ConfirmAsync(Caller caller, string code, int recoveryCodeLength = RecoveryCodeHasher.DefaultLength)
    {
        if ((RefuseWhenOff(caller) ?? caller.LacksOwnAccount()) is { } refused)
            return refused;

        // Checked first on its own, so that a wrong code does not cost ten bcrypts.
        var confirmed = await store.WriteAsync<(PendingSecret Pending, long Step)>(caller, (transaction, account) => CheckAsync(transaction, account, code));
        if (confirmed.Failed)
            return confirmed.Failure;
        var batch = await recoveryCodes.CreateAsync(recoveryCodeLength);
        if (batch.Failed)
            return batch.Failure;

        var (pending, step) = confirmed.Value;
        var activated = await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            if (await transaction.LatestTicketAsync(Enrolment, account) is not { } ticket || ticket.Payload != pending)
                return Failures.NoEnrolment;

            ticket.Spend();
            await transaction.Db.SecondFactors.Where(factor => factor.AccountId == account.Id && factor.Kind == FactorKind.Totp).ExecuteDeleteAsync();
            var factor = new SecondFactor
            {
                Id = Guid.CreateVersion7(transaction.Now),
                AccountId = account.Id,
                Kind = FactorKind.Totp,
                ProtectedSecret = pending.ProtectedSecret,
                Counter = step,
                CreatedAt = transaction.Now,
            };
            await changes.AddAsync(transaction, account, factor, "An authenticator app was added.");
            await FactorChanges.ReplaceRecoveryCodesAsync(transaction, account, batch.Value);
            await FactorProof.NotePassedAsync(transaction, caller);
            return Done.Value;
        });
        return activated.Map(_ => batch.Value.Codes);
    }

    /// <summary>Works even while the feature is off.</summary>
    /// <param name="answerRequired">The caller's API always asks for a code here, however recently one was passed.</param>
    public async Task<Result<Done>> RemoveAsync(Caller caller, FactorAnswer answer, bool answerRequired = true)
    {
        if ((caller.LacksOwnAccount() ?? (answerRequired ? answer.Problem() : null) ?? (await proof.RequireAsync(caller, answer)).Failure) is { } refused)
            return refused;

        return await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            await transaction.DropTicketsAsync(account, Enrolment);
            return await changes.RemoveAsync(transaction, account, FactorKind.Totp, "The authenticator app was removed.") ? Done.Value : Failures.NoSecondFactor;
        });
    }

    private Failure? RefuseWhenOff(Caller caller) => caller.IsAdmin ? null : settings.WhenOff(FeatureSettings.Totp);

    private TotpSetup Describe(Account account, string secret)
    {
        var issuer = settings.Get(AppSettings.Name);
        return new(secret, TotpCodes.Url(secret, account.AdminRole is null ? issuer : $"{issuer} (admin)", account.Email));
    }

    private async Task<Result<(PendingSecret, long)>> CheckAsync(Transaction transaction, Account account, string code)
    {
        if (await transaction.LatestTicketAsync(Enrolment, account) is not { } ticket)
            return Failures.NoEnrolment;
        if (TotpCodes.StepOf(code, secrets.Open(TotpCodes.Purpose(account), ticket.Payload.ProtectedSecret), transaction.Now) is { } step)
            return (ticket.Payload, step);

        ticket.CountWrongGuess();
        return transaction.CommitDespite(Failures.InvalidCode);
    }

    private sealed record PendingSecret(string ProtectedSecret, Guid? StartedIn);
}
