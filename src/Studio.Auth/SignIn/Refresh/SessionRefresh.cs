using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.SignIn.Refresh;

[Service]
public sealed class SessionRefresh(
    Store store,
    LiveSettings settings,
    RefreshTokens refreshTokens,
    OrganizationRefreshTokens wrapped,
    RotationWriter rotations,
    SignInGate gate,
    TimeProvider clock
)
{
    // Two tabs that refresh together are not a theft.
    private static readonly TimeSpan RaceWindow = TimeSpan.FromSeconds(10);

    // A token that is further behind than this counts as reused, however fast the rotations came.
    private const int RememberedRotations = 8;

    /// <summary>Trades a refresh token for a new pair.</summary>
    /// <param name="switchTo">Another organization or environment for the new pair.</param>
    public async Task<Result<SignedIn>> RotateAsync(
        string refreshToken,
        Audience audience,
        Client client,
        SessionRequest? switchTo = null
    ) =>
        await TryRotateCurrentAsync(refreshToken, audience)
        ?? await RotateUnderLockAsync(refreshToken, audience, client, switchTo);

    /// <summary>
    /// The common case takes no lock: it stores the rotation only if the session is still there at the generation that
    /// was read. Whatever ends access deletes the session, so that one condition covers every race.
    /// </summary>
    /// <returns>
    /// Null for a token that is not the current one, and for one that may carry an organization, whose policy must be
    /// read too.
    /// </returns>
    private async Task<Result<SignedIn>?> TryRotateCurrentAsync(string refreshToken, Audience audience)
    {
        var now = clock.Now();
        if (
            audience is Audience.Organizations or Audience.Application
            || RefreshTokens.Parse(refreshToken) is not { } token
            || await store.FindSessionAsync(token.SessionId) is not { } session
            || (session.Audience, session.RefreshGeneration) != (audience, token.Generation)
            || !(session.RefreshExpiresAt > now && refreshTokens.WasIssued(session, token))
        )
        {
            return null;
        }

        Advance(session, now);
        var renewed = gate.Renew(session.Account, session, now);
        return renewed.Failed || await rotations.StoreAsync(session) ? renewed : null;
    }

    private static void Advance(Session session, DateTime now)
    {
        session.RefreshGeneration++;
        session.RecentRotations =
        [
            .. session.RecentRotations.TakeLast(RememberedRotations - 1),
            now.ToUnixMilliseconds(),
        ];
    }

    private Task<Result<SignedIn>> RotateUnderLockAsync(
        string refreshToken,
        Audience audience,
        Client client,
        SessionRequest? switchTo
    ) => store.WriteAsync<SignedIn>(Actor.Anonymous(client), async transaction =>
        {
            if (await OpenAsync(transaction, refreshToken, audience) is not var (account, session, generation))
                return RefreshFailures.InvalidRefreshToken;

            var behind = session.RefreshGeneration - generation;
            if (behind == 0)
            {
                Advance(session, transaction.Now);
                return await gate.RenewAsync(transaction, account, session, switchTo);
            }

            var sinceSpent =
                behind <= session.RecentRotations.Count
                    ? transaction.Now - Clock.FromUnixMilliseconds(session.RecentRotations[^behind])
                    : TimeSpan.MaxValue;
            var grace = settings.Get(RefreshSettings.Grace);
            var isLenient =
                audience is not Audience.Application || !settings.Get(RefreshSettings.StrictForApplications);
            if (isLenient && grace > TimeSpan.Zero && sinceSpent <= grace)
                return await gate.RenewAsync(transaction, account, session, switchTo);
            if (isLenient && sinceSpent <= RaceWindow)
                return RefreshFailures.RefreshTokenSpent;

            // Two parties hold this session's tokens, and nothing tells which is the thief.
            transaction.Db.Remove(session);
            transaction.Audit(RefreshAuditActions.RefreshTokenReused, account, new { Session = session.Id });
            return transaction.CommitDespite(RefreshFailures.RefreshTokenReused);
        });

    /// <summary>For the APIs with a single token: issues a new one for the session of the one presented.</summary>
    public async Task<Result<SignedIn>> ReissueAsync(Caller caller)
    {
        if (caller.Session is not { Audience: Audience.Collections or Audience.Admin } current || caller.IsSteppedUp)
            return RefreshFailures.NotRefreshable;

        return await store.WriteAsync<SignedIn>(caller.Actor, async transaction =>
            await transaction.LockAccountAsync(caller.Account.Id) is { } account
            && await transaction.Db.Sessions.FindAsync(current.Id) is { } session
                ? await gate.RenewAsync(transaction, account, session)
                : SessionFailures.SessionEnded
        );
    }

    /// <summary>Finds the live session that issued a refresh token, spent or not, and locks its account.</summary>
    internal async Task<(Account Account, Session Session, int Generation)?> OpenAsync(
        Transaction transaction,
        string refreshToken,
        Audience audience
    )
    {
        var bare = audience is Audience.Organizations ? await wrapped.UnwrapAsync(refreshToken) : refreshToken;
        if (bare is null || RefreshTokens.Parse(bare) is not { } token)
            return null;

        var live = transaction.Db.Sessions.Where(session =>
            session.Id == token.SessionId && session.Audience == audience && session.RefreshExpiresAt > transaction.Now
        );
        return
            await live.Select(session => session.AccountId).SingleOrDefaultAsync() is { } accountId
            && await transaction.LockAccountAsync(accountId) is { } account
            && await live.SingleOrDefaultAsync() is { } session
            && refreshTokens.WasIssued(session, token)
            ? (account, session, token.Generation)
            : null;
    }
}
