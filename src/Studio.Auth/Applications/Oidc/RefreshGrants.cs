using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Applications.Oidc;

/// <param name="Access">Null for a session of version 0.1.0 that has not been refreshed since.</param>
internal sealed record RefreshGrant(
    Guid SessionId,
    string AccountId,
    ApplicationAccess? Access,
    DateTime IssuedAt,
    DateTime ExpiresAt
);

/// <summary>What an application's refresh token stands for.</summary>
[Service]
public sealed class RefreshGrants(Store store, RefreshTokens refreshTokens)
{
    /// <summary>It finds a spent token too, since presenting that one may end the session.</summary>
    internal async Task<RefreshGrant?> FindAsync(string refreshToken)
    {
        if (
            RefreshTokens.Parse(refreshToken) is not { } token
            || await store.FindSessionAsync(token.SessionId)
                is not { Audience: Audience.Application, RefreshExpiresAt: { } expiresAt } session
            || !refreshTokens.WasIssued(session, token)
        )
        {
            return null;
        }

        return new(
            session.Id,
            session.AccountId,
            session.Grant is { } grant ? StoredJson.Read<ApplicationAccess>(grant) : null,
            session.RecentRotations is [.., var latest] ? Clock.FromUnixMilliseconds(latest) : session.CreatedAt,
            expiresAt
        );
    }

    internal Task ReplaceAsync(Guid sessionId, ApplicationAccess access, Client client) =>
        store.WriteAsync<Done>(Actor.Anonymous(client), async transaction =>
        {
            var grant = StoredJson.Write(access);
            await transaction
                .Db.Sessions.Where(session => session.Id == sessionId)
                .ExecuteUpdateAsync(set => set.SetProperty(session => session.Grant, grant));
            return Done.Value;
        });
}
