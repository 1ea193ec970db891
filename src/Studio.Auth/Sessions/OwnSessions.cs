using Studio.Auth.Audit;
using Studio.Auth.Traffic;

namespace Studio.Auth.Sessions;

/// <summary>Users and admins seeing and ending their own sessions.</summary>
[Service]
public sealed class OwnSessions(Store store, SessionRefresh refresh, TimeProvider clock)
{
    public Task<List<SessionView>> ListAsync(Caller caller) => store.ReadAsync(db => db.Sessions.LiveOfAsync(caller.Account.Id, clock.Now()));

    public async Task<Result<Done>> SignOutAsync(Caller caller) =>
        caller.Session is { } session ? await EndAsync(caller, session.Id, AuditActions.SignedOut) : Failures.OwnSessionRequired;

    /// <summary>For a client whose access token has expired.</summary>
    public Task<Result<Done>> SignOutAsync(string refreshToken, Audience audience, Client client) =>
        store.WriteAsync<Done>(Actor.Anonymous(client), async transaction =>
        {
            if (await refresh.OpenAsync(transaction, refreshToken, audience) is not var (account, session, _))
                return Failures.InvalidRefreshToken;

            transaction.Db.Remove(session);
            transaction.Actor = transaction.Actor.As(account);
            transaction.Audit(AuditActions.SignedOut, account, new { Session = session.Id });
            return Done.Value;
        });

    public Task<Result<Done>> RevokeAsync(Caller caller, Guid sessionId) => EndAsync(caller, sessionId, AuditActions.SessionRevoked);

    public Task<Result<EndedAccess>> SignOutEverywhereAsync(Caller caller) => store.WriteAsync<EndedAccess>(caller.Actor, async transaction =>
    {
        var account = await transaction.LockCallerAsync(caller);
        if (account.Failed)
            return account.Failure;

        var ended = await transaction.EndAllAccessAsync(account.Value);
        transaction.Audit(AuditActions.SignedOutEverywhere, account.Value, ended);
        return ended;
    });

    private Task<Result<Done>> EndAsync(Caller caller, Guid sessionId, AuditAction action) => store.WriteAsync<Done>(caller.Actor, async transaction =>
    {
        var account = await transaction.LockCallerAsync(caller);
        if (account.Failed)
            return account.Failure;
        if (!await transaction.EndSessionAsync(account.Value, sessionId))
            return Failures.SessionNotFound;

        transaction.Audit(action, account.Value, new { Session = sessionId });
        return Done.Value;
    });
}
