using Studio.Auth.Admins;
using Studio.Auth.Audit;
using Studio.Auth.Installation;
using Studio.Auth.Sessions;
using Studio.Auth.Settings;

namespace Studio.Auth.Tokens;

public enum SigningKeyState
{
    /// <summary>Published, and not signing yet.</summary>
    Next,
    Current,

    /// <summary>It only verifies the tokens that it signed earlier.</summary>
    Previous,
}

public sealed record SigningKeyView(string Id, SigningKeyState State, DateTime CreatedAt, DateTime SignsFrom, DateTime? RetiresAt);

/// <summary>Replaces the signing key and signs nobody out: a key is published before it signs, and kept until its tokens have expired.</summary>
[Service]
public sealed class KeyRotation(Deployment deployment, Store store, SigningKeys keys, LiveSettings settings, TimeProvider clock) : IPeriodicJob
{
    /// <summary>By then every node has the new key, and every cached key set without it has expired.</summary>
    public static readonly TimeSpan Notice = SigningKeys.CacheTime + TimeSpan.FromMinutes(1);

    private const string LockName = "signing_keys";

    public TimeSpan Interval => TimeSpan.FromSeconds(1);

    /// <returns>Newest first. Empty while a JWT secret signs the tokens.</returns>
    public async Task<Result<List<SigningKeyView>>> ListAsync(Caller admin) =>
        admin.Lacks(Permission.View) ?? (Result<List<SigningKeyView>>)Describe(await keys.ReloadAsync(), clock.Now());

    public Task<Result<List<SigningKeyView>>> RotateAsync(Caller admin) => ChangeAsync(admin, (transaction, rows) =>
    {
        if (rows is [var newest, _, ..] && newest.SignsFrom > transaction.Now)
            return Failures.RotationPending;
        var key = keys.Add(transaction, transaction.Now + Notice);
        transaction.Audit(AuditActions.SigningKeyRotated, details: new { Key = key.Id, key.SignsFrom });
        return null;
    });

    /// <summary>For a key that has leaked. Its tokens are refused from now on, and a key that was waiting signs at once.</summary>
    public Task<Result<List<SigningKeyView>>> RevokeAsync(Caller admin, string id) => ChangeAsync(admin, (transaction, rows) =>
    {
        var index = rows.FindIndex(row => row.Id == id);
        if (index <= 0)
            return index < 0 ? Failures.SigningKeyNotFound : Failures.NewestSigningKey;
        if (rows[index - 1].SignsFrom > transaction.Now)
            rows[index - 1].SignsFrom = transaction.Now;
        transaction.Db.Remove(rows[index]);
        transaction.Audit(AuditActions.SigningKeyRevoked, details: new { Key = id });
        return null;
    });

    /// <summary>Picks up other nodes' changes, dates the retirement of a key that has stopped signing, and retires it when that comes.</summary>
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
                transaction.Audit(AuditActions.SigningKeyRetired, details: new { Key = key.Id });
            }
        });
        await keys.ReloadAsync();
    }

    private static IEnumerable<SigningKey> NeedingCare(List<SigningKey> rows, DateTime now) =>
        rows.Skip(IndexOfCurrent(rows, now) + 1).Where(key => key.RetiresAt is null || key.RetiresAt <= now);

    private static int IndexOfCurrent(List<SigningKey> rows, DateTime now) => Math.Min(rows.Count(row => row.SignsFrom > now), rows.Count - 1);

    private static List<SigningKeyView> Describe(List<SigningKey> rows, DateTime now) =>
    [
        .. rows.Select((row, index) => new SigningKeyView(
            row.Id,
            (index - IndexOfCurrent(rows, now)) switch { < 0 => SigningKeyState.Next, 0 => SigningKeyState.Current, _ => SigningKeyState.Previous },
            row.CreatedAt,
            row.SignsFrom,
            row.RetiresAt)),
    ];

    private static async Task<List<SigningKey>> LockAsync(Transaction transaction)
    {
        await transaction.Db.LockAsync(LockName);
        return await transaction.Db.SigningKeys.OrderByDescending(key => key.SignsFrom).ToListAsync();
    }

    // No token is good beyond its session, whatever the lifetimes were when it was issued. Only file tokens have none.
    private async Task<DateTime> LastExpiryAsync(Transaction transaction)
    {
        var ofFiles = transaction.Now + settings.Get(LifetimeSettings.File);
        return await transaction.Db.Sessions.MaxAsync(session => (DateTime?)session.ExpiresAt) is { } ofSessions && ofSessions > ofFiles ? ofSessions : ofFiles;
    }

    private async Task<Result<List<SigningKeyView>>> ChangeAsync(Caller admin, Func<Transaction, List<SigningKey>, Failure?> change)
    {
        if ((admin.Lacks(Permission.Configure) ?? (deployment.JwtSecret is null ? null : Failures.SignedWithSecret)) is { } refused)
            return refused;
        var changed = await store.WriteAsync<Done>(admin.Actor, async transaction =>
            change(transaction, await LockAsync(transaction)) is { } failure ? failure : Done.Value);
        return changed.Failure ?? await ListAsync(admin);
    }
}
