using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Messaging.Mail;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.BruteForce;

/// <summary>
/// What a guess is counted against. An address with no account is counted too, or the lock would tell the two apart.
/// </summary>
internal sealed record LockoutTarget(string Subject, string Collection, string? AccountId, string Email)
{
    /// <summary>No account's id starts with it.</summary>
    public const string UnknownPrefix = "unknown:";

    public static LockoutTarget Of(Account account) => new(account.Id, account.Collection, account.Id, account.Email);

    public static LockoutTarget Of(Account? account, string collection, EmailAddress address) =>
        account is null
            ? new(
                UnknownPrefix + RandomToken.Hash($"{collection}:{address.Normalized}"),
                collection,
                null,
                address.Display
            )
            : Of(account);
}

internal static class LockoutTargets
{
    /// <summary>
    /// Locks whatever a guess for this address is counted against: its account, or the address itself.
    /// </summary>
    public static async Task<(Account? Account, LockoutTarget Target)> LockTargetOfAsync(
        this Transaction transaction,
        string collection,
        EmailAddress address
    )
    {
        var account = await transaction.LockByAddressAsync(collection, address);
        var target = LockoutTarget.Of(account, collection, address);
        if (account is null)
            await transaction.LockAccountAsync(target.Subject);
        return (account, target);
    }
}

/// <summary>
/// One count of wrong guesses per account, whatever was guessed and wherever. Guesses may be hashed in parallel, but
/// each verdict is given under the account's lock, after a fresh look at the count, so a burst gains no extra tries.
/// </summary>
[Service]
public sealed class Lockouts(Store store, LiveSettings settings, SecurityNotices notices, TimeProvider clock)
{
    /// <summary>How long an untouched count is kept. Longer than any lock.</summary>
    internal static readonly TimeSpan Memory = TimeSpan.FromDays(30);

    // Ten guesses a day at a six-digit code take centuries, and an owner who is kept out waits no longer than this.
    private static readonly TimeSpan LongestCodeLock = TimeSpan.FromDays(1);

    /// <summary>A first look outside any transaction, which saves a locked account the cost of a hash.</summary>
    internal async Task<Failure?> RefuseEarlyAsync(LockoutTarget target) =>
        Refusal(await store.ReadAsync(db => db.FindLockoutAsync(target.Subject)), clock.Now());

    internal static async Task<Failure?> RefuseAsync(Transaction transaction, LockoutTarget target) =>
        Refusal(await transaction.Db.FindLockoutAsync(target.Subject), transaction.Now);

    /// <summary>
    /// Counts and audits a wrong guess, and makes sure that this is committed although the request fails.
    /// </summary>
    internal async Task<Failure> CountAsync(
        Transaction transaction,
        LockoutTarget target,
        Failure reply,
        GuessKind kind = GuessKind.Password
    )
    {
        var lockout = await transaction.Db.FindLockoutAsync(target.Subject)
            ?? transaction.Db.Add(new Lockout { Subject = target.Subject }).Entity;
        if (lockout.LockedUntil <= transaction.Now)
        {
            lockout.Failures = 0;
            lockout.LockedUntil = null;
            lockout.GravestGuess = null;
        }

        lockout.Failures++;
        lockout.GravestGuess = lockout.GravestGuess > kind ? lockout.GravestGuess : kind;
        lockout.LastFailureAt = transaction.Now;
        var audited = new AuditTarget(target.Collection, target.AccountId, target.Email);
        transaction.Audit(
            SessionAuditActions.SignInFailed,
            audited,
            new { Reason = target.AccountId is null ? "unknown_address" : reply.Code }
        );

        if (lockout.Failures >= settings.Get(LockoutSettings.Attempts))
            await LockAsync(transaction, lockout, target);
        return transaction.CommitDespite(reply);
    }

    /// <returns>Whether there was anything to clear.</returns>
    internal static async Task<bool> ClearAsync(Transaction transaction, Account account)
    {
        var lockout = await transaction.Db.FindLockoutAsync(account.Id);
        if (lockout is not null)
            transaction.Db.Remove(lockout);
        return lockout is not null;
    }

    private async Task LockAsync(Transaction transaction, Lockout lockout, LockoutTarget target)
    {
        var duration = settings.Get(LockoutSettings.Duration);
        if (lockout.GravestGuess is not GuessKind.Password)
            duration = Doubled(duration, times: lockout.CodeLocks++);
        lockout.LockedUntil = transaction.Now + duration;
        if (target.AccountId is null || await transaction.Db.FindAccountAsync(target.AccountId) is not { } account)
            return;

        transaction.Audit(LockoutAuditActions.AccountLocked, account, new { Until = lockout.LockedUntil });
        // Any stranger can lock an account with wrong passwords, and must not be able to send it mail that way.
        if (lockout.GravestGuess is GuessKind.SecondFactor)
            await notices.SendAsync(transaction, LockoutMails.Locked, account);
    }

    /// <summary>A code has few enough values that locks of one length would only slow a patient guesser down.</summary>
    private static TimeSpan Doubled(TimeSpan first, int times)
    {
        var seconds = Math.Min(first.TotalSeconds * Math.Pow(2, times), LongestCodeLock.TotalSeconds);
        return seconds > first.TotalSeconds ? TimeSpan.FromSeconds(seconds) : first;
    }

    private static Failure? Refusal(Lockout? lockout, DateTime now) =>
        lockout?.LockedUntil is { } until && until > now
            ? LockoutFailures.AccountLocked with
            {
                RetryAfter = until - now,
            }
            : null;
}
