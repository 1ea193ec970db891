using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Applications.Oidc;

/// <summary>What an ID token says of the sign-in that it came from.</summary>
/// <param name="AuthenticatedAt">Its <c>auth_time</c>.</param>
internal sealed record HintedSignIn(string AccountId, Guid SessionId, long AuthenticatedAt);

/// <summary>
/// Applications' sessions outlive the hosted one that joined them. After that, only their account and authentication
/// time say that they came from one sign-in in one browser.
/// </summary>
[Service]
public sealed class ExpiredSignIns(Store store, LiveSettings settings)
{
    /// <summary>Ends what is left of the sign-in. A session whose hosted one lives is for that one's cookie to end.</summary>
    internal Task EndAsync(Application hinted, HintedSignIn signIn, Client client) =>
        store.WriteAsync<Done>(Actor.Anonymous(client), async transaction =>
        {
            if (hinted.IsThirdParty || await transaction.LockAccountAsync(signIn.AccountId) is not { } account)
                return Done.Value;

            var live = await transaction
                .Db.Sessions.AsNoTracking()
                .Where(session => session.AccountId == account.Id && session.ExpiresAt > transaction.Now)
                .ToDictionaryAsync(session => session.Id);

            // A device does not speak for the browser that allowed it. Once its session is gone, only its application hints at one.
            if (live.TryGetValue(signIn.SessionId, out var own) ? IsOnAnotherDevice(own) : hinted.UsesDeviceFlow)
                return Done.Value;

            transaction.Actor = transaction.Actor.As(account);
            foreach (var session in live.Values.Where(session => CameFrom(signIn, session)))
            {
                var parent = session.ParentId is { } parentId ? live.GetValueOrDefault(parentId) : null;
                if (parent is not null && !settings.Current.HasOutlived(parent, transaction.Now))
                    continue;

                await transaction.EndSessionAsync(account, session.Id);
                transaction.Audit(SessionAuditActions.SignedOut, account, new { Session = session.Id });
            }

            return Done.Value;
        });

    private static bool CameFrom(HintedSignIn signIn, Session session) =>
        session.ApplicationId is not null
        && session.AuthenticatedAt.ToUnixSeconds() == signIn.AuthenticatedAt
        && !IsOnAnotherDevice(session);

    private static bool IsOnAnotherDevice(Session session) =>
        session.Grant is { } grant && StoredJson.Read<ApplicationAccess>(grant).IsOnAnotherDevice;
}
