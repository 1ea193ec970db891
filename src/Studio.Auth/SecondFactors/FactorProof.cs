using Studio.Auth.Sessions;

namespace Studio.Auth.SecondFactors;

/// <summary>
/// Once an account has a second factor, changing its factors, recovery codes or address takes that factor: passed in
/// this session within the last 15 minutes, or answered now. A stolen token alone is not enough.
/// </summary>
[Service]
public sealed class FactorProof(Store store, FactorCheck check, TimeProvider clock)
{
    /// <summary>Passes a factor ahead of a change, so that a page can ask once for several.</summary>
    public async Task<Result<Done>> PassAsync(Caller caller, FactorAnswer answer) => caller.LacksOwnFactors() ?? await PassForStepUpAsync(caller, answer);

    /// <summary>Leaves it to step-up to say who may ask: a zero-knowledge account's factors otherwise need the very token that it is asking for.</summary>
    internal async Task<Result<Done>> PassForStepUpAsync(Caller caller, FactorAnswer answer)
    {
        var hasFactor = answer.Problem() ?? await ProveAsync(caller, answer);
        return hasFactor is { Failed: false, Value: true } ? Done.Value : hasFactor.Failure ?? Failures.NoSecondFactor;
    }

    /// <returns>Whether the account has a second factor, which has then been proved.</returns>
    internal async Task<Result<bool>> RequireAsync(Caller caller, FactorAnswer answer) => caller.LacksOwnFactors() ?? await ProveAsync(caller, answer);

    private async Task<Result<bool>> ProveAsync(Caller caller, FactorAnswer answer)
    {
        if (!await store.ReadAsync(db => db.HasSecondFactorAsync(caller.Account.Id)))
            return false;
        if (!answer.IsGiven)
            return caller.PassedSecondFactorRecently(clock.Now()) ? true : Failures.SecondFactorRequired;

        var prepared = answer.Problem() ?? await check.PrepareAsync(caller.Account.Id, answer);
        return prepared.Failed
            ? prepared.Failure
            : await store.WriteAsync<Done>(caller, (transaction, account) => PassInSessionAsync(transaction, account, prepared.Value, caller.Session?.Id)).Map(_ => true);
    }

    internal async Task<Result<Done>> PassInSessionAsync(Transaction transaction, Account account, PreparedAnswer answer, Guid? sessionId)
    {
        var passed = await check.PassAsync(transaction, account, answer, new(null, sessionId));
        if (!passed.Failed)
            await NotePassedAsync(transaction, sessionId, passed.Value);
        return passed.Map(_ => Done.Value);
    }

    internal static async Task NotePassedAsync(Transaction transaction, Guid? sessionId, FactorKind method)
    {
        if (await transaction.LiveSessionAsync(sessionId) is { } session)
            (session.SecondFactorAt, session.PassedFactors) = (transaction.Now, [.. session.PassedFactors.Union([method])]);
    }
}
