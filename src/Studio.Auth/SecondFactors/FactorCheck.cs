using Studio.Auth.Audit;
using Studio.Auth.Secrets;
using Studio.Auth.SignIn;

namespace Studio.Auth.SecondFactors;

/// <summary>An answer with its slow part done.</summary>
internal sealed record PreparedAnswer(FactorAnswer Answer, string? RecoveryHash);

/// <summary>Judges an answer, for sign-ins and sensitive changes alike. Each answer passes once, and a wrong one counts toward the lockout.</summary>
[Service]
public sealed class FactorCheck(Store store, SecretBox secrets, RecoveryCodeHasher recoveryCodes, Lockouts lockouts)
{
    /// <summary>To run before the transaction.</summary>
    internal async Task<Result<PreparedAnswer>> PrepareAsync(string accountId, FactorAnswer answer)
    {
        if (answer is not { IsRecoveryCode: true, RecoveryCode: { } typed })
            return new PreparedAnswer(answer, null);

        var stored = await store.ReadAsync(db => db.RecoveryCodes.Where(code => code.AccountId == accountId).MaxAsync(code => (string?)code.Hash));
        return stored is null ? new PreparedAnswer(answer, null) : await recoveryCodes.HashLikeAsync(stored, typed).Map(hash => new PreparedAnswer(answer, hash));
    }

    internal async Task<Failure?> RefuseAsync(Transaction transaction, Account account, PreparedAnswer prepared)
    {
        var target = GuessTarget.Of(account);
        if (await Lockouts.RefuseAsync(transaction, target) is { } locked)
            return locked;

        var passed = prepared.Answer.IsRecoveryCode
            ? await SpendRecoveryCodeAsync(transaction, account, prepared.RecoveryHash)
            : await SpendTotpStepAsync(transaction, account, prepared.Answer.Code ?? "");
        if (!passed)
            return await lockouts.CountAsync(transaction, target, Failures.InvalidCode);

        // Whoever holds both the first factor and this one is the owner, so the factors are no stranger's.
        account.FactorsExpireAt = null;
        return null;
    }

    private async Task<bool> SpendTotpStepAsync(Transaction transaction, Account account, string code)
    {
        var factor = await transaction.Db.SecondFactors.SingleOrDefaultAsync(row => row.AccountId == account.Id && row.Kind == FactorKind.Totp);
        if (factor is null
            || TotpCodes.StepOf(code, secrets.Open(TotpCodes.Purpose(account), factor.ProtectedSecret), transaction.Now) is not { } step
            || step <= factor.Counter)
        {
            return false;
        }

        (factor.Counter, factor.LastUsedAt) = (step, transaction.Now);
        return true;
    }

    private static async Task<bool> SpendRecoveryCodeAsync(Transaction transaction, Account account, string? hash)
    {
        if (hash is null || await transaction.Db.RecoveryCodes.FindAsync(account.Id, hash) is not { UsedAt: null } code)
            return false;

        code.UsedAt = transaction.Now;
        transaction.Audit(AuditActions.RecoveryCodeUsed, account);
        return true;
    }
}
