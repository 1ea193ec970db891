using Studio.Auth.Accounts.Callers;
using Studio.Auth.Credentials.BruteForce;

namespace Studio.Auth.Credentials.Passwords;

/// <summary>A signed-in user's password, hashed and judged but not yet acted on.</summary>
internal sealed record CheckedPassword(string? StoredHash, bool IsRight);

/// <summary>
/// Asks a signed-in user for their password again. Wrong answers count toward the lockout like any other guess.
/// </summary>
[Service]
public sealed class PasswordProof(Store store, PasswordHasher passwords, Lockouts lockouts)
{
    /// <summary>The slow half, to run before the transaction.</summary>
    internal async Task<Result<CheckedPassword>> CheckAsync(Caller caller, string password, string field)
    {
        var hash = await store.ReadAsync(db =>
            db.Accounts.Where(account => account.Id == caller.Account.Id)
                .Select(account => account.PasswordHash)
                .SingleOrDefaultAsync()
        );
        return (await passwords.VerifyAsync(hash, password, field, exactly: caller.IsZeroKnowledge)).Map(
            verdict => new CheckedPassword(hash, verdict.IsRight)
        );
    }

    /// <summary>Both halves, for a change that does not depend on the password staying the same.</summary>
    internal async Task<Failure?> RefuseAsync(Caller caller, string password, string field)
    {
        var verdict = await CheckAsync(caller, password, field);
        if (verdict.Failed)
            return verdict.Failure;
        var accepted = await store.WriteAsync<Done>(caller, async (transaction, account) =>
            await RefuseAsync(transaction, account, verdict.Value) ?? (Result<Done>)Done.Value
        );
        return accepted.Failure;
    }

    internal async Task<Failure?> RefuseAsync(Transaction transaction, Account account, CheckedPassword password)
    {
        var guessed = LockoutTarget.Of(account);
        if (await Lockouts.RefuseAsync(transaction, guessed) is { } locked)
            return locked;
        return password.IsRight && password.StoredHash == account.PasswordHash
            ? null
            : await lockouts.CountAsync(transaction, guessed, PasswordFailures.WrongPassword);
    }
}
