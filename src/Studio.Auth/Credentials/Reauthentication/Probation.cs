using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.ApiKeys;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Credentials.Reauthentication;

/// <summary>
/// A factor or API key that is added without fresh proof may be a thief's. For a week it signs in as usual, but
/// proves nothing else, and whatever the owner does to take the account back removes it.
/// </summary>
internal static class Probation
{
    public static readonly TimeSpan Length = TimeSpan.FromDays(7);

    public static DateTime? ProbationEnd(this Transaction transaction, bool hasFreshProof) =>
        hasFreshProof ? null : transaction.Now + Length;

    public static bool IsOnProbation(this SecondFactor factor, DateTime now) => factor.ProbationEndsAt > now;

    public static IQueryable<SecondFactor> EstablishedOf(
        this IQueryable<SecondFactor> factors,
        string accountId,
        DateTime now
    ) =>
        factors.Where(factor =>
            factor.AccountId == accountId && (factor.ProbationEndsAt == null || factor.ProbationEndsAt <= now)
        );

    /// <summary>A sign-in has passed both this factor and a credential that is not on probation.</summary>
    public static void EndProbation(this Transaction transaction, Account account, SecondFactor factor)
    {
        if (!factor.IsOnProbation(transaction.Now))
            return;
        factor.ProbationEndsAt = null;
        transaction.Audit(ProofAuditActions.FactorEstablished, account, new { Factor = factor.Kind, factor.Name });
    }

    /// <returns>Whether there were any.</returns>
    public static Task<bool> RemoveOnProbationAsync(
        this FactorChanges factors,
        Transaction transaction,
        Account account
    ) =>
        factors.RemoveAsync(
            transaction,
            account,
            factor => factor.ProbationEndsAt > transaction.Now,
            "A second factor was removed, because whoever added it had not confirmed that the account is theirs."
        );

    public static async Task RevokeKeysOnProbationAsync(this Transaction transaction, Account account)
    {
        var keys = await transaction
            .Db.ApiKeys.Where(key => key.AccountId == account.Id && key.ProbationEndsAt > transaction.Now)
            .Select(key => key.Id)
            .ToListAsync();
        foreach (var key in keys)
            await transaction.RevokeApiKeyAsync(account, key);
    }

    /// <summary>Ends the sessions that nothing but a passkey on probation has opened.</summary>
    public static Task EndUnprovedSessionsAsync(this Transaction transaction, Account account, SessionView? except)
    {
        var kept = except?.Id;
        var keptParent = except?.ParentId;
        return transaction
            .Db.Sessions.Where(session =>
                session.AccountId == account.Id && session.Method == SignInMethod.Passkey && session.ProvedAt == null
            )
            .Where(session => session.Id != kept && session.Id != keptParent)
            .ExecuteDeleteAsync();
    }
}
