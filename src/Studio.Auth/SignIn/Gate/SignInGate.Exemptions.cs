using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Audit;
using Studio.Auth.SignIn.Challenges;
using Studio.Auth.SignIn.Refresh;

namespace Studio.Auth.SignIn.Gate;

/// <summary>Every way to get tokens without the whole check, each with what it is exempt from and why.</summary>
public sealed partial class SignInGate
{
    /// <summary>
    /// Refresh: new tokens for a session that passed the gate before. It is exempt from the challenge, the
    /// method's flag and the lockout, or anyone could sign a user out by guessing wrong.
    /// </summary>
    /// <param name="scope">Needed for an organization's session, and only <see cref="RenewAsync"/> can supply it.</param>
    internal Result<SignedIn> Renew(Account account, Session session, DateTime now, OrganizationScope? scope = null)
    {
        if (session.ImpersonatorId is not null || (IsInOrganization(session) && scope is null))
            return RefreshFailures.NotRefreshable;
        if (RefuseMoreTokens(account, session, session.Audience, now) is { } refused)
            return refused;

        session.LastActiveAt = now;
        return tokens.Issue(account, session, now, isRenewal: true, scope);
    }

    /// <summary>A refresh of any session. An organization's is not exempt from its policy and rules.</summary>
    /// <param name="switchTo">Moves it to another organization or environment.</param>
    internal async Task<Result<SignedIn>> RenewAsync(
        Transaction transaction,
        Account account,
        Session session,
        SessionRequest? switchTo = null
    )
    {
        if (!IsInOrganization(session))
            return Renew(account, session, transaction.Now);

        var organizationId = switchTo?.OrganizationId ?? session.OrganizationId;
        var environment = switchTo?.Environment
            ?? (organizationId == session.OrganizationId ? session.Environment : null);
        var admission = await AdmitToOrganizationAsync(
            transaction,
            account,
            new(session.Audience) { OrganizationId = organizationId, Environment = environment },
            identity: null
        );
        if (admission.Failed)
            return admission.Failure;
        if (admission.Value.Refuse(session) is { } notByPolicy)
            return notByPolicy;
        return Renew(account, session, transaction.Now, admission.Value.Enter(session, chosen: switchTo is not null));
    }

    /// <summary>
    /// Continuation: a signed-in user passes between an app and the hosted pages. It has the exemptions of a refresh.
    /// The new session is no fresher than the old one, so it cannot be used to get around "sign in again".
    /// </summary>
    internal Result<SignedIn> Continue(
        Transaction transaction,
        Account account,
        Session from,
        SessionRequest request,
        bool endsWithIt
    )
    {
        if (
            from.ImpersonatorId is not null
            || account.AdminRole is not null
            || request.Audience is Audience.Organizations
        )
        {
            return CallerFailures.OwnSessionRequired;
        }
        if (RefuseMoreTokens(account, from, request.Audience, transaction.Now) is { } refused)
            return refused;

        var session = AddContinuation(transaction, account, from, request);
        session.ParentId = endsWithIt ? from.Id : from.ParentId;
        transaction.Audit(
            GateAuditActions.SessionContinued,
            account,
            new
            {
                Api = request.Audience,
                Session = session.Id,
                From = from.Id,
            }
        );
        return tokens.Issue(account, session, transaction.Now, isRenewal: false);
    }

    /// <summary>
    /// Impersonation: an admin acts as a user. It is exempt from both factors, the lockout and verification, since
    /// support is needed most by those who cannot sign in. It does not count as the user's sign-in.
    /// </summary>
    internal Result<SignedIn> Impersonate(Transaction transaction, Account account, Caller admin)
    {
        if (RefuseMethod(account.Collection, SignInMethod.Impersonation) is { } off)
            return off;
        if (account.Disabled)
            return AccountFailures.AccountDisabled;

        var session = Add(transaction, account, SignInMethod.Impersonation, new(Audience.Collections));
        session.ImpersonatorId = admin.Account.Id;
        // It ends with whichever of the two started it.
        session.ParentId = admin.Session?.Id;
        session.ImpersonatorKeyId = admin.ApiKeyId;
        transaction.Audit(GateAuditActions.ImpersonationStarted, account, new { Session = session.Id });
        return tokens.Issue(account, session, transaction.Now, isRenewal: false);
    }

    private static bool IsInOrganization(Session session) =>
        session.Audience is Audience.Organizations || session.OrganizationId is not null;

    private static Session AddContinuation(
        Transaction transaction,
        Account account,
        Session from,
        SessionRequest request
    )
    {
        var session = Add(transaction, account, from.Method, request);
        (session.AuthenticatedAt, session.SecondFactorAt, session.PassedFactors) = (
            from.AuthenticatedAt,
            from.SecondFactorAt,
            [.. from.PassedFactors]
        );
        session.ProvedAt = from.ProvedAt;
        session.SecondFactorOnProbation = from.SecondFactorOnProbation;
        (session.TrustedFactor, session.TrustedInOrganization) = (from.TrustedFactor, from.TrustedInOrganization);
        transaction.Actor = transaction.Actor.As(account);
        return session;
    }

    /// <summary>Two things spare an account its challenge: a passkey that verified its user, which is both factors, and a trusted device.</summary>
    private static async Task<PassedFactor?> StandInForChallengeAsync(Transaction transaction, SignInAttempt attempt) =>
        attempt switch
        {
            { Proof.Method: SignInMethod.Passkey } => new(FactorKind.Webauthn, transaction.Now)
            {
                IsOnProbation = attempt.Proof.IsOnProbation,
            },
            { Admission: { } admission, Request.DeviceToken: { } token }
                when await transaction.FactorOfDeviceAsync(attempt.Account, admission, token) is { } kind => new(
                kind,
                At: null
            ),
            _ => null,
        };
}
