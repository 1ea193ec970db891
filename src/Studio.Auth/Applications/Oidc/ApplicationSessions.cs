using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.Gate;

namespace Studio.Auth.Applications.Oidc;

/// <summary>A live session of an application, with its user as they are now.</summary>
internal sealed record ApplicationSession(
    Application Application,
    AccountView Account,
    OrganizationClaims? Organization,
    int RefreshGeneration
);

/// <summary>
/// The sessions behind applications' tokens. Each is a child of the hosted session that it came from.
/// </summary>
[Service]
public sealed class ApplicationSessions(Store store, LiveSettings settings, TimeProvider clock)
{
    /// <summary>
    /// For a user who signs in again in the same browser, as one application may demand. The others must not notice.
    /// </summary>
    public Task HandOverAsync(Caller replaced, SignedIn successor) =>
        store.WriteAsync<Done>(replaced, async (transaction, account) =>
        {
            if (
                replaced.Session is { } old
                && successor.Account.Id == account.Id
                && await transaction.LiveSessionAsync(successor.SessionId) is not null
            )
            {
                await transaction
                    .Db.Sessions.Where(session => session.ParentId == old.Id && session.ApplicationId != null)
                    .ExecuteUpdateAsync(set => set.SetProperty(session => session.ParentId, successor.SessionId));
            }

            return Done.Value;
        });

    /// <summary>
    /// A hosted session that merely expires takes no application with it, or no refresh token would outlast the cookie.
    /// </summary>
    internal static Task ReleaseFromExpiredAsync(Transaction transaction, DateTime now) =>
        transaction
            .Db.Sessions.Where(session =>
                session.ApplicationId != null
                && transaction.Db.Sessions.Any(parent => parent.Id == session.ParentId && parent.ExpiresAt <= now)
            )
            .ExecuteUpdateAsync(set => set.SetProperty(session => session.ParentId, (Guid?)null));

    internal Task<ApplicationSession?> FindAsync(Guid? id) =>
        store.ReadAsync(async db =>
        {
            var session = await db
                .Sessions.Include(row => row.Account)
                .SingleOrDefaultAsync(row => row.Id == id && row.ApplicationId != null);
            var current = settings.Current;
            var now = clock.Now();
            if (session is not { Account.Disabled: false } || session.ExpiresAt <= now)
                return null;
            if (current.HasOutlived(session, now) || current.RefuseSession(session.Account, session, now) is not null)
                return null;
            if (await db.ApplicationOfGrantAsync(session.ApplicationId, session.Grant) is not { } application)
                return null;
            if (await db.RefuseUserAsync(application, session.Account, session.OrganizationId) is not null)
                return null;

            var member = session.OrganizationId is { } organizationId
                ? await db.Memberships.FindAsync(organizationId, session.AccountId)
                : null;
            return new ApplicationSession(
                application,
                AccountView.Of(session.Account),
                member is null ? null : new(member.OrganizationId, session.Environment, member.Role, member.Labels),
                session.RefreshGeneration
            );
        });

    internal Task EndAsync(string accountId, Guid sessionId, Client client) =>
        store.WriteAsync<Done>(Actor.Anonymous(client), async transaction =>
        {
            if (
                await transaction.LockAccountAsync(accountId) is { } account
                && await transaction.EndSessionAsync(account, sessionId)
            )
            {
                transaction.Actor = transaction.Actor.As(account);
                transaction.Audit(SessionAuditActions.SignedOut, account, new { Session = sessionId });
            }

            return Done.Value;
        });
}
