using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Refresh;

namespace Studio.Auth.SignIn.SignOut;

/// <summary>Users and admins seeing and ending their own sessions.</summary>
[Service]
public sealed class OwnSessions(
    Store store,
    LiveSettings settings,
    SessionRefresh refresh,
    FreshProof freshProof,
    TimeProvider clock
)
{
    public Task<List<SessionView>> ListAsync(Caller caller) =>
        store.ReadAsync(db => db.Sessions.LiveOfAsync(caller.Account.Id, settings.Current, clock.Now()));

    public async Task<Result<Done>> SignOutAsync(Caller caller) =>
        caller.Session is { } session
            ? await EndAsync(caller, session.Id, SessionAuditActions.SignedOut)
            : CallerFailures.OwnSessionRequired;

    /// <summary>For a client whose access token has expired.</summary>
    public Task<Result<Done>> SignOutAsync(string refreshToken, Audience audience, Client client) =>
        store.WriteAsync<Done>(Actor.Anonymous(client), async transaction =>
        {
            if (await refresh.OpenAsync(transaction, refreshToken, audience) is not var (account, session, _))
                return RefreshFailures.InvalidRefreshToken;

            transaction.Db.Remove(session);
            transaction.Actor = transaction.Actor.As(account);
            transaction.Audit(SessionAuditActions.SignedOut, account, new { Session = session.Id });
            return Done.Value;
        });

    public async Task<Result<Done>> RevokeAsync(Caller caller, Guid sessionId) =>
        caller.LacksOwnSession()
        ?? caller.LacksRequiredFactor()
        ?? (sessionId == caller.Session?.Id ? null : freshProof.RefuseEndingOtherSessions(caller))
        ?? await EndAsync(caller, sessionId, SessionAuditActions.SessionRevoked);

    public async Task<Result<EndedAccess>> SignOutEverywhereAsync(Caller caller) =>
        caller.LacksOwnSession()
        ?? freshProof.RefuseEndingOtherSessions(caller)
        ?? await store.WriteAsync<EndedAccess>(caller, async (transaction, account) =>
        {
            var ended = await transaction.EndAllAccessAsync(account);
            transaction.Audit(SessionAuditActions.SignedOutEverywhere, account, ended);
            return ended;
        });

    private Task<Result<Done>> EndAsync(Caller caller, Guid sessionId, AuditAction action) =>
        store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            if (!await transaction.EndSessionAsync(account, sessionId))
                return SessionFailures.SessionNotFound;

            transaction.Audit(action, account, new { Session = sessionId });
            return Done.Value;
        });
}
