using Studio.Auth.Audit;
using Studio.Auth.Sessions;
using Studio.Data;

namespace Studio.Auth.SecondFactors;

public sealed record FactorView(Guid Id, FactorKind Kind, DateTime CreatedAt, DateTime? LastUsedAt);

public sealed record FactorStatus(IReadOnlyList<FactorView> Factors, int RecoveryCodes, int UnusedRecoveryCodes)
{
    public bool IsEnabled => Factors.Count > 0;

    internal static async Task<FactorStatus> ReadAsync(StudioDb db, string accountId)
    {
        var factors = await db.SecondFactors.Where(factor => factor.AccountId == accountId).OrderBy(factor => factor.CreatedAt).ToListAsync();
        var unused = await db.RecoveryCodes.Where(code => code.AccountId == accountId).Select(code => code.UsedAt == null).ToListAsync();
        return new(factors.ConvertAll(factor => new FactorView(factor.Id, factor.Kind, factor.CreatedAt, factor.LastUsedAt)), unused.Count, unused.Count(isUnused => isUnused));
    }
}

[Service]
public sealed class OwnFactors(Store store, FactorProof proof, FactorChanges changes, RecoveryCodeHasher recoveryCodes)
{
    public async Task<Result<FactorStatus>> StatusAsync(Caller caller) => await store.ReadAsync(db => FactorStatus.ReadAsync(db, caller.Account.Id));

    /// <returns>The new codes, which are never shown again. The earlier ones stop working.</returns>
    public async Task<Result<IReadOnlyList<string>>> ReplaceRecoveryCodesAsync(Caller caller, FactorAnswer answer, int length = RecoveryCodeHasher.DefaultLength)
    {
        var hasFactor = await proof.RequireAsync(caller, answer);
        if (hasFactor is not { Failed: false, Value: true })
            return hasFactor.Failure ?? Failures.NoSecondFactor;
        var batch = await recoveryCodes.CreateAsync(length);
        if (batch.Failed)
            return batch.Failure;

        var replaced = await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            await FactorChanges.ReplaceRecoveryCodesAsync(transaction, account, batch.Value);
            transaction.Audit(AuditActions.RecoveryCodesReplaced, account);
            await changes.NotifyAsync(transaction, account, "New recovery codes were made, and the earlier ones no longer work.");
            return Done.Value;
        });
        return replaced.Map(_ => batch.Value.Codes);
    }
}
