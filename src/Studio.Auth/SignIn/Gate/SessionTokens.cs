using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.Gate;

/// <summary>
/// Issues a session's tokens with today's lifetimes, and keeps the session alive for as long as any of them.
/// </summary>
[Service]
public sealed class SessionTokens(
    LiveSettings settings,
    AccessTokens accessTokens,
    RefreshTokens refreshTokens,
    OrganizationRefreshTokens wrapped
)
{
    internal SignedIn Issue(
        Account account,
        Session session,
        DateTime now,
        bool isRenewal,
        OrganizationScope? scope = null,
        Application? application = null
    )
    {
        var access = accessTokens.Issue(
            account,
            session,
            now,
            WithinMaxAge(AccessLifetime(account, session, application, isRenewal), session, now),
            scope
        );
        var refresh = IssueRefresh(session, application, now);

        session.RefreshExpiresAt = refresh?.ExpiresAt;
        session.ExpiresAt = new[] { session.ExpiresAt, access.ExpiresAt, refresh?.ExpiresAt ?? now }.Max();
        if (session.Audience is Audience.Organizations && refresh is not null)
            refresh = wrapped.Wrap(refresh, session);
        return new(AccountView.Of(account), session.Id, access, refresh) { Organization = scope };
    }

    /// <summary>
    /// An application's own session outlasts its tokens. It can be told of a sign-out only while ours is still there.
    /// </summary>
    internal void KeepForLogout(Session session, Session from, Application application, DateTime now)
    {
        var wanted = new[] { from.ExpiresAt - now, settings.RefreshLifetimeOf(application) }.Max();
        session.ExpiresAt = now + WithinMaxAge(wanted, session, now);
    }

    internal IssuedToken IssueStepUp(
        Account account,
        Session session,
        DateTime now,
        OrganizationScope? scope,
        StepUpProof proof
    ) => accessTokens.Issue(account, session, now, WithinMaxAge(StepUpClaims.Lifetime, session, now), scope, proof);

    private IssuedToken? IssueRefresh(Session session, Application? application, DateTime now)
    {
        if (RefreshLifetime(session, application) is not { } lifetime)
            return null;

        var expiresAt = new[] { now + lifetime, EndOf(session) ?? DateTime.MaxValue }.Min();
        return new(refreshTokens.Current(session), expiresAt, WithinMaxAge(lifetime, session, now));
    }

    // A server that checks only the signature knows of no other limit than the token's expiry.
    private TimeSpan WithinMaxAge(TimeSpan lifetime, Session session, DateTime now) =>
        EndOf(session) is { } end && end < now + lifetime
            ? TimeSpan.FromSeconds(end.ToUnixSeconds() - now.ToUnixSeconds())
            : lifetime;

    private DateTime? EndOf(Session session) =>
        settings.Current.EndOfSession(session.Audience, session.AuthenticatedAt);

    private TimeSpan AccessLifetime(Account account, Session session, Application? application, bool isRenewal) =>
        session switch
        {
            { ImpersonatorId: not null } => settings.Get(LifetimeSettings.Impersonation),
            { Audience: Audience.Sessions } => settings.Get(LifetimeSettings.Access),
            { Audience: Audience.Collections } when account.IsGuest => settings.Get(LifetimeSettings.Guest),
            { Audience: Audience.Collections } => settings.Get(
                isRenewal ? LifetimeSettings.Refreshed : LifetimeSettings.User
            ),
            { Audience: Audience.Admin } when isRenewal => new[]
            {
                LifetimeSettings.Admin,
                LifetimeSettings.Refreshed,
            }.Min(settings.Get),
            { Audience: Audience.Admin } => settings.Get(LifetimeSettings.Admin),
            { Audience: Audience.Organizations } => settings.Get(OrganizationSettings.AccessLifetime),
            { Audience: Audience.ZeroKnowledge } => settings.Get(ZeroKnowledgeSettings.AccessLifetime),
            { Audience: Audience.Application } => settings.AccessLifetimeOf(application),
            { Audience: Audience.Account } => settings.Get(LifetimeSettings.HostedSession),
            _ => throw new ArgumentOutOfRangeException(nameof(session)),
        };

    private TimeSpan? RefreshLifetime(Session session, Application? application) =>
        session.Audience switch
        {
            Audience.Sessions => settings.Get(LifetimeSettings.Refresh),
            Audience.Organizations => settings.Get(OrganizationSettings.RefreshLifetime),
            Audience.ZeroKnowledge => settings.Get(ZeroKnowledgeSettings.RefreshLifetime),
            Audience.Application when session.IsOffline => settings.RefreshLifetimeOf(application),
            _ => null,
        };
}
