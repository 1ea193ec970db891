using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.StepUp;

/// <summary>
/// Trades a fresh proof for a five-minute token. The proof stays with that token: the session's others gain nothing
/// from a password.
/// </summary>
[Service]
public sealed class StepUpTokens(Store store, PasswordProof passwordProof, FactorProof factorProof, SignInGate gate)
{
    /// <summary>Takes the password, a second factor or both.</summary>
    public async Task<Result<IssuedToken>> ProveAsync(Caller caller, string? password, FactorAnswer answer)
    {
        if (caller.LacksOwnAccount() is { } denied)
            return denied;
        if (password is null && !answer.IsGiven)
            return Failures.Invalid("password", "is required, or code in its place");
        if (password is not null && gate.RefuseMethod(caller.Account.Collection, SignInMethod.Password) is { } off)
            return off;

        return await IssueAsync(caller, password, "password", answer);
    }

    public async Task<Result<IssuedToken>> ProveAuthHashAsync(Caller caller, string authHash, FactorAnswer answer) =>
        caller.LacksVault()
        ?? gate.RefuseMethod(caller.Account.Collection, SignInMethod.AuthHash)
        ?? await IssueAsync(caller, authHash, "authHash", answer);

    private async Task<Result<IssuedToken>> IssueAsync(Caller caller, string? secret, string field, FactorAnswer answer)
    {
        var password = secret is null ? null : await passwordProof.CheckAsync(caller, secret, field);
        if (password is { Failed: true })
            return password.Failure;
        var factor = answer.IsGiven ? await factorProof.PassForStepUpAsync(caller, answer) : null;
        if (factor is { Failed: true })
            return factor.Failure;
        if (factor is { Value: FactorAssurance.OnProbation } && password is null)
        {
            return ProofFailures.RecentSignInRequired with
            {
                Message = "This second factor is still on probation. Send your password too, or sign in again.",
            };
        }

        return await store.WriteAsync<IssuedToken>(caller, async (transaction, account) =>
        {
            if (
                password?.Value is { } given
                && await passwordProof.RefuseAsync(transaction, account, given) is { } wrongPassword
            )
            {
                return wrongPassword;
            }
            if (await transaction.LiveSessionAsync(caller.Session?.Id) is not { } session)
                return SessionFailures.SessionEnded;

            var skipsFactor = !answer.IsGiven && await transaction.Db.HasSecondFactorAsync(account.Id);
            return await gate.StepUpAsync(
                transaction,
                account,
                session,
                skipsFactor ? StepUpProof.Partial : StepUpProof.Full
            );
        });
    }
}
