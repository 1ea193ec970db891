using Studio.Auth.Accounts.Callers;
using Studio.Auth.Platform.Audit;
using Studio.Data;

namespace Studio.Auth.Platform.Storage;

/// <summary>
/// One write. Whatever changes an account first locks it, so changes to one account happen one after another on
/// every node. Lock in this order to avoid deadlock: user, admin, provider identity, application, collection, address, field value, quota.
/// </summary>
internal sealed class Transaction(StudioDb db, Actor actor, DateTime now)
{
    private readonly List<Action> afterCommit = [];

    public StudioDb Db => db;
    public DateTime Now => now;

    /// <summary>Whom the audit log names. A sign-in replaces it once it knows who is there.</summary>
    public Actor Actor { get; set; } = actor;

    public bool CommitsOnFailure { get; private set; }

    /// <summary>Keeps what was written although the use case fails, as a counted wrong guess must be.</summary>
    public Failure CommitDespite(Failure failure)
    {
        CommitsOnFailure = true;
        return failure;
    }

    /// <summary>The audit events of this write, from which webhooks are made.</summary>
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

    public async Task<Result<Account>> LockAccountAsync(string collection, string id) =>
        await LockAccountAsync(id) is { } account && account.Collection == collection
            ? account
            : Failures.AccountNotFound;

    /// <summary>Locks the caller's account and checks again that their access did not end while they waited.</summary>
    public async Task<Result<Account>> LockCallerAsync(Caller caller)
    {
        var account = await LockAccountAsync(caller.Account.Id);
        var stillValid =
            caller.Session is { } session ? await db.Sessions.AnyAsync(row => row.Id == session.Id)
            : caller.EnrolmentTicketHash is { } hash ? await db.Tickets.AnyAsync(row => row.TokenHash == hash)
            : await db.ApiKeys.AnyAsync(row => row.Id == caller.ApiKeyId);
        return account is not null && stillValid ? account : Failures.SessionEnded;
    }
}
