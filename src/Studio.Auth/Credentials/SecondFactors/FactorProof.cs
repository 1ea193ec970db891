using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Reauthentication;

namespace Studio.Auth.Credentials.SecondFactors;

/// <summary>What kind of factor a caller has passed.</summary>
internal enum FactorAssurance
{
    /// <summary>The account has none, so none was asked for.</summary>
    NoFactor,
    OnProbation,
    Established,
}

/// <summary>
/// Once an account has a second factor, changing its factors, recovery codes or address takes that factor: passed in
/// this session within the last 15 minutes, or answered now. A stolen token alone is not enough.
/// </summary>
[Service]
public sealed class FactorProof(Store store, FactorCheck check, TimeProvider clock)
{
    /// <summary>Passes a factor ahead of a change, so that a page can ask once for several.</summary>
    public async Task<Result<Done>> PassAsync(Caller caller, FactorAnswer answer) =>
        caller.LacksOwnFactors() ?? await PassForStepUpAsync(caller, answer).Map(_ => Done.Value);

    /// <summary>
    /// Leaves it to step-up to say who may ask: a zero-knowledge account's factors otherwise need the very token that
    /// it is asking for.
    /// </summary>
    internal async Task<Result<FactorAssurance>> PassForStepUpAsync(Caller caller, FactorAnswer answer)
    {
        var assurance = answer.Problem() ?? await ProveAsync(caller, answer);
        return assurance is { Failed: false, Value: FactorAssurance.NoFactor }
            ? FactorFailures.NoSecondFactor
            : assurance;
    }

    /// <summary>A factor on probation does not speak for an account that has an established one.</summary>
    internal async Task<Result<FactorAssurance>> RequireAsync(Caller caller, FactorAnswer answer)
    {
        var assurance = await RequireAnyAsync(caller, answer);
        var isOutranked =
            assurance.Value is FactorAssurance.OnProbation
            && await store.ReadAsync(db => db.SecondFactors.EstablishedOf(caller.Account.Id, clock.Now()).AnyAsync());
        return isOutranked ? FactorFailures.SecondFactorRequired : assurance;
    }

    /// <summary>For a factor on probation that removes itself.</summary>
    internal async Task<Result<FactorAssurance>> RequireAnyAsync(Caller caller, FactorAnswer answer) =>
        caller.LacksOwnFactors() ?? await ProveAsync(caller, answer);

    internal async Task<Result<FactorAssurance>> PassInSessionAsync(
        Transaction transaction,
        Account account,
        PreparedAnswer answer,
        Guid? sessionId
    )
    {
        var passed = await check.PassAsync(transaction, account, answer, new(null, sessionId));
        if (passed.Failed)
            return passed.Failure;

        await NotePassedAsync(transaction, sessionId, passed.Value);
        return passed.Value.IsOnProbation ? FactorAssurance.OnProbation : FactorAssurance.Established;
    }

    internal static async Task NotePassedAsync(Transaction transaction, Guid? sessionId, AcceptedAnswer passed)
    {
        if (await transaction.LiveSessionAsync(sessionId) is not { } session)
            return;

        session.SecondFactorAt = transaction.Now;
        session.SecondFactorOnProbation = passed.IsOnProbation;
        session.PassedFactors = [.. session.PassedFactors.Union([passed.Kind])];
        if (!passed.IsOnProbation)
            session.ProvedAt = transaction.Now;
    }

    private async Task<Result<FactorAssurance>> ProveAsync(Caller caller, FactorAnswer answer)
    {
        if (!await store.ReadAsync(db => db.HasSecondFactorAsync(caller.Account.Id)))
            return FactorAssurance.NoFactor;
        if (!answer.IsGiven)
            return AssuranceOfSession(caller);

        var prepared = answer.Problem() ?? await check.PrepareAsync(caller.Account.Id, answer);
        return prepared.Failed
            ? prepared.Failure
            : await store.WriteAsync<FactorAssurance>(caller, (transaction, account) =>
                PassInSessionAsync(transaction, account, prepared.Value, caller.Session?.Id)
            );
    }

    private Result<FactorAssurance> AssuranceOfSession(Caller caller)
    {
        if (!caller.PassedSecondFactorRecently(clock.Now()))
            return FactorFailures.SecondFactorRequired;
        return caller.Session is { SecondFactorOnProbation: true }
            ? FactorAssurance.OnProbation
            : FactorAssurance.Established;
    }
}
