using System.Text.Json.Serialization;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Passkeys;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Credentials.SecondFactors;

/// <summary>An answer with its slow part done.</summary>
internal sealed record PreparedAnswer(FactorAnswer Answer, string? RecoveryHash);

/// <param name="Factor">Null for a recovery code.</param>
/// <param name="IsOnProbation">Recovery codes are, for as long as the account has no established factor.</param>
internal sealed record AcceptedAnswer(FactorKind Kind, SecondFactor? Factor, bool IsOnProbation)
{
    public static AcceptedAnswer Of(SecondFactor factor, DateTime now) =>
        new(factor.Kind, factor, factor.IsOnProbation(now));
}

/// <summary>What a factor is being asked for: one sign-in, by its challenge's hash, or one session.</summary>
internal sealed record ChallengeScope(string? SignInHash, Guid? SessionId);

/// <summary>A code that was sent, or a passkey prompt that was made, for one sign-in or session.</summary>
internal sealed record IssuedChallenge(
    [property: JsonPropertyName("occasion")] ChallengeScope Scope,
    FactorKind Method,
    Ceremony? Ceremony
);

/// <summary>
/// Judges an answer, for sign-ins and sensitive changes alike. Each answer passes once, and a wrong one counts toward
/// the lockout.
/// </summary>
[Service]
public sealed class FactorCheck(
    Store store,
    LiveSettings settings,
    SecretBox secrets,
    MasterKey masterKey,
    RecoveryCodeHasher recoveryCodes,
    PasskeyCeremonies passkeys,
    Lockouts lockouts
)
{
    internal static readonly TicketPurpose<IssuedChallenge> Challenge = new("factor_challenge", TimeSpan.FromMinutes(5))
    {
        MaxAttempts = 3,
    };

    /// <summary>To run before the transaction.</summary>
    internal async Task<Result<PreparedAnswer>> PrepareAsync(string accountId, FactorAnswer answer)
    {
        if (answer is not { IsRecoveryCode: true, RecoveryCode: { } typed })
            return new PreparedAnswer(answer, null);

        var stored = await store.ReadAsync(db =>
            db.RecoveryCodes.Where(code => code.AccountId == accountId).MaxAsync(code => (string?)code.Hash)
        );
        return stored is null
            ? new PreparedAnswer(answer, null)
            : await recoveryCodes.HashLikeAsync(stored, typed).Map(hash => new PreparedAnswer(answer, hash));
    }

    /// <param name="offered">The methods that may answer. Null allows any.</param>
    internal async Task<Result<AcceptedAnswer>> PassAsync(
        Transaction transaction,
        Account account,
        PreparedAnswer prepared,
        ChallengeScope scope,
        IReadOnlyList<FactorKind>? offered = null
    )
    {
        var answer = prepared.Answer;
        var target = LockoutTarget.Of(account);
        var challenge = (await transaction.LiveTicketsAsync(Challenge, account)).Find(ticket =>
            ticket.Payload.Scope == scope
        );
        if (answer.ChallengeId is { } id && challenge?.Is(id) != true)
            return TicketFailures.InvalidTicket;
        if (await Lockouts.RefuseAsync(transaction, target) is { } locked)
            return locked;

        var method = MethodOf(answer, account, challenge);
        var isAsked =
            offered?.Contains(method) != false && (answer.ChallengeId is null || challenge?.Payload.Method == method);
        var accepted = isAsked ? await SpendAsync(transaction, account, method, prepared, challenge?.Payload) : null;
        if (accepted is null)
        {
            challenge?.CountWrongGuess();
            var reply = method is FactorKind.Webauthn ? PasskeyFailures.InvalidPasskey : FactorFailures.InvalidCode;
            return await lockouts.CountAsync(transaction, target, reply, GuessKind.SecondFactor);
        }

        challenge?.Spend();
        // Whoever holds both the first factor and this one is the owner, so the factors are no stranger's.
        account.FactorsExpireAt = null;
        return accepted;
    }

    private FactorKind MethodOf(FactorAnswer answer, Account account, OpenTicket<IssuedChallenge>? challenge)
    {
        if (answer.IsRecoveryCode)
            return FactorKind.RecoveryCode;
        if (answer.Credential is not null)
            return FactorKind.Webauthn;
        if (challenge is { CodeHash: { } sent } && masterKey.MatchesCode(sent, account, answer.Code ?? ""))
            return challenge.Payload.Method;
        return FactorKind.Totp;
    }

    private async Task<AcceptedAnswer?> SpendAsync(
        Transaction transaction,
        Account account,
        FactorKind method,
        PreparedAnswer prepared,
        IssuedChallenge? challenge
    )
    {
        if (method is FactorKind.RecoveryCode)
            return await SpendRecoveryCodeAsync(transaction, account, prepared.RecoveryHash);
        if (prepared.Answer.Credential is { } credential)
        {
            return
                challenge?.Ceremony is { } ceremony
                && await passkeys.VerifyAssertionAsync(transaction, account, ceremony, credential) is { } passkey
                ? AcceptedAnswer.Of(passkey, transaction.Now)
                : null;
        }

        if (
            await transaction.Db.SecondFactors.SingleOrDefaultAsync(row =>
                row.AccountId == account.Id && row.Kind == method
            )
            is not { } factor
        )
        {
            return null;
        }

        if (method is FactorKind.Totp)
        {
            var secret = secrets.Open(TotpCodes.Purpose(account), factor.ProtectedSecret);
            var step = TotpCodes.StepOf(
                prepared.Answer.Code ?? "",
                secret,
                transaction.Now,
                settings.Get(SecondFactorSettings.DriftSteps)
            );
            if (step is null || step <= factor.Counter)
                return null;
            factor.Counter = step.Value;
        }
        factor.LastUsedAt = transaction.Now;
        return AcceptedAnswer.Of(factor, transaction.Now);
    }

    private static async Task<AcceptedAnswer?> SpendRecoveryCodeAsync(
        Transaction transaction,
        Account account,
        string? hash
    )
    {
        if (hash is null || await transaction.Db.RecoveryCodes.FindAsync(account.Id, hash) is not { UsedAt: null } code)
            return null;

        code.UsedAt = transaction.Now;
        transaction.Audit(FactorAuditActions.RecoveryCodeUsed, account);
        var hasEstablished = await transaction.Db.SecondFactors.EstablishedOf(account.Id, transaction.Now).AnyAsync();
        return new(FactorKind.RecoveryCode, Factor: null, IsOnProbation: !hasEstablished);
    }
}
