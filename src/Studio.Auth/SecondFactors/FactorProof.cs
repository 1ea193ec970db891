using Studio.Auth.Sessions;

namespace Studio.Auth.SecondFactors;

/// <summary>
/// Once an account has a second factor, changing its factors, recovery codes or address takes that factor: passed in
/// this session within the last 15 minutes, or answered now. A stolen token alone is not enough.
/// </summary>
[Service]
public sealed class FactorProof(Store store, FactorCheck check, TimeProvider clock)
{
    /// <returns>Whether the account has a second factor, which has then been proved.</returns>
    internal async Task<Result<bool>> RequireAsync(Caller caller, FactorAnswer answer)
    {
        if (caller.LacksOwnAccount() is { } denied)
            return denied;
        if (!await store.ReadAsync(db => db.SecondFactors.AnyAsync(factor => factor.AccountId == caller.Account.Id)))
            return false;
        if (!answer.IsGiven)
            return caller.PassedSecondFactorRecently(clock.Now()) ? true : Failures.SecondFactorRequired;

        var prepared = answer.Problem() ?? await check.PrepareAsync(caller.Account.Id, answer);
        if (prepared.Failed)
            return prepared.Failure;

        return await store.WriteAsync<bool>(caller, async (transaction, account) =>
        {
            if (await check.RefuseAsync(transaction, account, prepared.Value) is { } wrong)
                return wrong;

            await NotePassedAsync(transaction, caller);
            return true;
        });
    }

    internal static Task NotePassedAsync(Transaction transaction, Caller caller)
    {
        var sessionId = caller.Session?.Id;
        return transaction.Db.Sessions.Where(session => session.Id == sessionId).ExecuteUpdateAsync(set => set.SetProperty(session => session.SecondFactorAt, transaction.Now));
    }
}
