using Studio.Auth.Accounts.Callers;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Accounts.Tokens;

public enum SigningKeyState
{
    /// <summary>Published, and not signing yet.</summary>
    Next,
    Current,

    /// <summary>It only verifies the tokens that it signed earlier.</summary>
    Previous,
}

public sealed record SigningKeyView(
    string Id,
    SigningKeyState State,
    DateTime CreatedAt,
    DateTime SignsFrom,
    DateTime? RetiresAt
);

/// <summary>
/// Replaces a signing key and signs nobody out: a key is published before it signs, and kept until its tokens have
/// expired.
/// </summary>
public abstract class OverlappingRotation(Store store, RotatingKeys keys, TimeProvider clock) : IPeriodicJob
{
    /// <summary>By then every node has the new key, and every cached key set without it has expired.</summary>
    public static readonly TimeSpan Notice = SigningKeys.CacheTime + TimeSpan.FromMinutes(1);

    internal const string LockName = "signing_keys";

    public TimeSpan Interval => TimeSpan.FromSeconds(1);

    /// <summary>Why these keys cannot be changed, if that is so.</summary>
    private protected virtual Failure? Unavailable => null;

    /// <returns>Newest first. Empty while a JWT secret signs the tokens.</returns>
    public async Task<Result<List<SigningKeyView>>> ListAsync(Caller admin) =>
        admin.Lacks(Permission.View)
        ?? (Result<List<SigningKeyView>>)Describe(await keys.LoadOrCreateAsync(), clock.Now());

    public async Task<Result<List<SigningKeyView>>> RotateAsync(Caller admin)
    {
        if (Refuse(admin) is { } refused)
            return refused;

        await keys.LoadOrCreateAsync();
        var privateKey = keys.Generate();
        return await ChangeAsync(admin, async transaction =>
        {
            if (await LockAsync(transaction) is [var newest, _, ..] && newest.SignsFrom > transaction.Now)
                return TokenFailures.RotationPending;

            var key = keys.Add(
                transaction,
                privateKey,
                createdAt: transaction.Now,
                signsFrom: transaction.Now + Notice
            );
            transaction.Audit(
                TokenAuditActions.SigningKeyRotated,
                details: new
                {
                    Key = key.Id,
                    key.Algorithm,
                    key.SignsFrom,
                }
            );
            return Done.Value;
        });
    }

    /// <summary>
    /// For a key that has leaked. Its tokens are refused from now on, and a key that was waiting signs at once.
    /// </summary>
    public async Task<Result<List<SigningKeyView>>> RevokeAsync(Caller admin, string id) =>
        Refuse(admin) ?? await ChangeAsync(admin, async transaction =>
        {
            var rows = await LockAsync(transaction);
            var index = rows.FindIndex(row => row.Id == id);
            if (index <= 0)
                return index < 0 ? TokenFailures.SigningKeyNotFound : TokenFailures.NewestSigningKey;

            if (rows[index - 1].SignsFrom > transaction.Now)
                rows[index - 1].SignsFrom = transaction.Now;
            await NoteRevokedAsync(transaction, rows[index]);
            transaction.Db.Remove(rows[index]);
            transaction.Audit(TokenAuditActions.SigningKeyRevoked, details: new { Key = id, keys.Algorithm });
            return Done.Value;
        });

    /// <summary>
    /// Picks up other nodes' changes, dates the retirement of a key that has stopped signing, and retires it when that
    /// comes.
    /// </summary>
    public async Task RunAsync(CancellationToken stopping)
    {
        if (!NeedingCare(await keys.ReloadAsync(), clock.Now()).Any())
            return;
        await store.WriteAsync(async transaction =>
        {
            foreach (var key in NeedingCare(await LockAsync(transaction), transaction.Now).ToList())
            {
                if (key.RetiresAt is null)
                {
                    key.RetiresAt = await LastExpiryAsync(transaction);
                    continue;
                }
                transaction.Db.Remove(key);
                transaction.Audit(TokenAuditActions.SigningKeyRetired, details: new { Key = key.Id, key.Algorithm });
            }
        });
        await keys.ReloadAsync();
    }

    /// <summary>When every token that has been signed so far will have expired.</summary>
    private protected abstract Task<DateTime> LastExpiryAsync(Transaction transaction);

    private protected virtual Task NoteRevokedAsync(Transaction transaction, SigningKey key) => Task.CompletedTask;

    private static IEnumerable<SigningKey> NeedingCare(List<SigningKey> rows, DateTime now) =>
        rows.Skip(IndexOfCurrent(rows, now) + 1).Where(key => key.RetiresAt is null || key.RetiresAt <= now);

    private static int IndexOfCurrent(List<SigningKey> rows, DateTime now) =>
        Math.Min(rows.Count(row => row.SignsFrom > now), rows.Count - 1);

    private static List<SigningKeyView> Describe(List<SigningKey> rows, DateTime now) =>
        [
            .. rows.Select(
                (row, index) =>
                    new SigningKeyView(
                        row.Id,
                        (index - IndexOfCurrent(rows, now)) switch
                        {
                            < 0 => SigningKeyState.Next,
                            0 => SigningKeyState.Current,
                            _ => SigningKeyState.Previous,
                        },
                        row.CreatedAt,
                        row.SignsFrom,
                        row.RetiresAt
                    )
            ),
        ];

    private async Task<List<SigningKey>> LockAsync(Transaction transaction)
    {
        await transaction.Db.LockAsync(LockName);
        return await keys.RowsIn(transaction.Db).ToListAsync();
    }

    private Failure? Refuse(Caller admin) => admin.Lacks(Permission.Configure) ?? Unavailable;

    private async Task<Result<List<SigningKeyView>>> ChangeAsync(
        Caller admin,
        Func<Transaction, Task<Result<Done>>> change
    ) => (await store.WriteAsync(admin.Actor, change)).Failure ?? await ListAsync(admin);
}
