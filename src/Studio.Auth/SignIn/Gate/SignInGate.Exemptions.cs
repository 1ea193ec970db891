using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Audit;
using Studio.Auth.SignIn.Challenges;
using Studio.Auth.SignIn.Refresh;

namespace Studio.Auth.SignIn.Gate;

/// <summary>Refresh, impersonation and stand-ins for a challenge, each with what it is exempt from and why.</summary>
public sealed partial class SignInGate
{
    /// <summary>
    /// Refresh: new tokens for a session that passed the gate before. It is exempt from the challenge, the
    /// method's flag and the lockout, or anyone could sign a user out by guessing wrong.
    /// </summary>
    /// <param name="scope">
    /// Needed for an organization's session, and only <see cref="RenewAsync"/> can supply it.
    /// </param>
    /// <param name="application">Likewise for an application's session.</param>
    internal Result<SignedIn> Renew(
        Account account,
        Session session,
        DateTime now,
        OrganizationScope? scope = null,
        Application? application = null
    )
    {
        if (session.ImpersonatorId is not null || (IsInOrganization(session) && scope is null))
            return RefreshFailures.NotRefreshable;
        if (session.ApplicationId != application?.Id)
            return RefreshFailures.NotRefreshable;
        if (RefuseMoreTokens(account, session, session.Audience, now) is { } refused)
            return refused;

        session.LastActiveAt = now;
        return tokens.Issue(account, session, now, isRenewal: true, scope, application);
    }

    /// <summary>A refresh of any session. It is not exempt from its organization's rules, nor from its application's.</summary>
    /// <param name="switchTo">Moves it to another organization or environment.</param>
    internal async Task<Result<SignedIn>> RenewAsync(
        Transaction transaction,
        Account account,
        Session session,
        SessionRequest? switchTo = null
    )
    {
        var application = session.ApplicationId is { } clientId
            ? await transaction.Db.ApplicationOfGrantAsync(clientId, session.Grant)
            : null;
        if (
            application is not null
            && await RefuseForApplicationAsync(transaction, application, account, session.OrganizationId)
                is { } unwelcome
        )
        {
            return unwelcome;
        }
        if (!IsInOrganization(session))
            return Renew(account, session, transaction.Now, application: application);

        var organizationId = switchTo?.OrganizationId ?? session.OrganizationId;
        var keptEnvironment = organizationId == session.OrganizationId ? session.Environment : null;
        var request = new SessionRequest(session.Audience)
        {
            OrganizationId = organizationId,
            Environment = switchTo?.Environment ?? keptEnvironment,
        };
        var admission = await AdmitSessionToOrganizationAsync(transaction, account, session, request);
        if (admission.Failed)
            return admission.Failure;

        var scope = admission.Value.Enter(session, chosen: switchTo is not null);
        return Renew(account, session, transaction.Now, scope, application);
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

    /// <summary>
    /// Two things spare an account its challenge: a passkey that verified its user, which is both factors, and a
    /// trusted device.
    /// </summary>
    private static async Task<PassedFactor?> StandInForChallengeAsync(Transaction transaction, SignInAttempt attempt)
    {
        var (account, proof, request, admission) = attempt;
        if (proof.Method is SignInMethod.Passkey)
            return new(FactorKind.Webauthn, transaction.Now) { IsOnProbation = proof.IsOnProbation };
        if (admission is null || request.DeviceToken is null)
            return null;

        var trusted = await transaction.FactorOfDeviceAsync(account, admission, request.DeviceToken);
        return trusted is null ? null : new(trusted.Value, At: null);
    }
}
