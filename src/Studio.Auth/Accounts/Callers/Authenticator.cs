using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Accounts.Callers;

/// <summary>
/// Turns a credential into a <see cref="Caller"/> with one indexed read, so revocation holds at once on every node.
/// </summary>
[Service]
public sealed class Authenticator(
    Store store,
    AccessTokens accessTokens,
    SessionActivity activity,
    LiveSettings settings,
    TimeProvider clock
)
{
    public async Task<Result<Caller>> FromAccessTokenAsync(string token, Client client, Waiver waiver = Waiver.None)
    {
        var claims = await accessTokens.ReadAsync(token);
        if (claims.Failed)
            return claims.Failure;
        if (await FindLiveAsync(claims.Value.SessionId) is not { } session)
            return SessionFailures.SessionEnded;

        // Apps that hold the HS256 secret can sign tokens too, but cannot borrow a session for another account or
        // audience.
        if (claims.Value.Subject != session.AccountId || claims.Value.Audience != AccessTokens.NameOf(session.Audience))
            return TokenFailures.InvalidToken;
        return session.Audience is Audience.Application
            ? TokenFailures.InvalidToken
            : Admit(session, client, claims.Value, waiver);
    }

    /// <summary>For a session id out of one of our own encrypted cookies.</summary>
    public async Task<Result<Caller>> FromCookieAsync(
        Guid sessionId,
        Audience audience,
        Client client,
        Waiver waiver = Waiver.None
    ) =>
        await FindLiveAsync(sessionId) is { } session && session.Audience == audience
            ? Admit(session, client, token: null, waiver)
            : SessionFailures.SessionEnded;

    public async Task<Result<Caller>> FromApiKeyAsync(string key, Client client)
    {
        var hash = RandomToken.Hash(key.Trim());
        var now = clock.Now();
        var row = await store.ReadAsync(db =>
            db.ApiKeys.Include(candidate => candidate.Account)
                .SingleOrDefaultAsync(candidate => candidate.KeyHash == hash)
        );
        if (row is not { Account.Disabled: false } || row.ExpiresAt <= now)
            return CallerFailures.InvalidApiKey;
        if (await settings.Current.RefuseApiKeyAsync(store, row.Account, now) is { } refused)
            return refused;

        if (row.LastUsedAt is null || now - row.LastUsedAt >= SessionActivity.Precision)
        {
            await store.WriteAsync(transaction =>
                transaction
                    .Db.ApiKeys.Where(used => used.Id == row.Id)
                    .ExecuteUpdateAsync(set => set.SetProperty(used => used.LastUsedAt, now))
            );
        }
        var owesFactor =
            NeedsFactor(row.Account) && !await store.ReadAsync(db => db.HasSecondFactorAsync(row.AccountId));
        return new Caller(AccountView.Of(row.Account), client)
        {
            ApiKeyId = row.Id,
            HasEstablishedKey = row.ProbationEndsAt is null || row.ProbationEndsAt <= now,
            OwesSecondFactor = owesFactor,
        };
    }

    private async ValueTask<Session?> FindLiveAsync(Guid id)
    {
        if (await store.FindSessionAsync(id) is not { Account.Disabled: false } session)
            return null;

        var now = clock.Now();
        return session.ExpiresAt > now && !settings.Current.HasOutlived(session, now) ? session : null;
    }

    private Result<Caller> Admit(Session session, Client client, TokenClaims? token, Waiver waiver)
    {
        if (settings.Current.RefuseSession(session.Account, session, clock.Now(), waiver) is { } refused)
            return refused;

        activity.Note(session.Id, session.LastActiveAt);
        var owesFactor = NeedsFactor(session.Account) && session.SecondFactorAt is null;
        return new Caller(AccountView.Of(session.Account), client)
        {
            Session = SessionView.Of(session),
            Token = token,
            OwesSecondFactor = owesFactor,
        };
    }

    private bool NeedsFactor(Account account) =>
        account.AdminRole is not null && settings.Get(AdminFactorSettings.RequireSecondFactor);
}
