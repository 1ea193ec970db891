using Studio.Auth.Platform.Audit;
using Studio.Data;

namespace Studio.Auth.Platform.Storage;

/// <summary>
/// One write. Whatever changes an account first locks it, so changes to one account happen one after another on
/// every node. Lock in this order to avoid deadlock: user, admin, provider identity, application, collection, address,
/// field value, roles, quota.
/// </summary>
internal sealed class Transaction(StudioDb db, Actor actor, DateTime now)
{
    private readonly List<Action> afterCommit = [];

    public StudioDb Db => db;
    public DateTime Now => now;

    /// <summary>Whom the audit log names. A sign-in replaces it once it knows who is there.</summary>
    public Actor Actor { get; set; } = actor;

    public bool CommitsOnFailure { get; private set; }

    /// <summary>It runs only for its result, and is rolled back even when it succeeds.</summary>
    public bool IsRehearsal { get; set; }

    /// <summary>Keeps what was written although the use case fails, as a counted wrong guess must be.</summary>
    public Failure CommitDespite(Failure failure)
    {
        CommitsOnFailure = true;
        return failure;
    }

    /// <summary>The audit events of this write, for the <see cref="IAuditSubscriber"/>.</summary>
    public List<AuditEvent> Events { get; } = [];

    /// <summary>Audit events that are stored even when everything else is rolled back.</summary>
    public List<AuditEvent> RefusalEvents { get; } = [];

    public void AfterCommit(Action action) => afterCommit.Add(action);

    public void Committed() => afterCommit.ForEach(action => action());

    public async Task<Account?> LockAccountAsync(string id)
    {
        await db.LockAsync($"account:{id}");
        return await db.FindAccountAsync(id);
    }
}
