using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.ExtraClaims;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.SignIn.Gate;

/// <summary>
/// The exemption for OpenID Connect: a continuation of a sign-in on the hosted pages, which passed the whole gate.
/// </summary>
public sealed partial class SignInGate
{
    /// <summary>
    /// Asked before a code is issued, so that the application hears the reason, and again when the code is redeemed.
    /// </summary>
    internal async Task<Failure?> RefuseApplicationAsync(
        Transaction transaction,
        Account account,
        Session from,
        ApplicationSessionRequest access
    ) => (await AdmitToApplicationAsync(transaction, account, from, access)).Failure;

    /// <summary>The new session is no fresher than the hosted one, and on the same device it ends with that one.</summary>
    internal async Task<Result<SignedIn>> ContinueInApplicationAsync(
        Transaction transaction,
        Account account,
        Session from,
        Application application,
        ApplicationSessionRequest access
    )
    {
        var attempt = await AdmitToApplicationAsync(transaction, account, from, access);
        if (attempt.Failed)
            return attempt.Failure;

        await KeepToOneSessionAsync(transaction, from, application.Id);
        var request = attempt.Value.Request with { DeviceName = application.Name };
        var session = AddContinuation(transaction, account, from, request);
        session.ParentId = access.IsOnAnotherDevice ? from.ParentId : from.Id;
        session.ApplicationId = application.Id;
        session.IsOffline = access.IsOffline;
        session.Grant = access.Grant;
        var scope = attempt.Value.Admission?.Enter(session, chosen: false);
        transaction.Audit(
            GateAuditActions.ApplicationSignedIn,
            account,
            new
            {
                ClientId = application.Id,
                application.Name,
                access.Scopes,
                Session = session.Id,
                From = from.Id,
                Organization = scope?.OrganizationId,
            }
        );
        if (application.BackchannelLogoutUri is not null)
            tokens.KeepForLogout(session, from, application, transaction.Now);
        return tokens.Issue(account, session, transaction.Now, isRenewal: false, scope, application);
    }

    /// <summary>The application's own rules, for a first token and for each refresh.</summary>
    private static async Task<Failure?> RefuseForApplicationAsync(
        Transaction transaction,
        Application application,
        Account account,
        long? organizationId
    ) =>
        await transaction.Db.RefuseUserAsync(application, account, organizationId)
        ?? application.RefuseLargeClaims(account);

    private async Task<Result<SignInAttempt>> AdmitToApplicationAsync(
        Transaction transaction,
        Account account,
        Session from,
        ApplicationSessionRequest access
    )
    {
        if (from.Audience is not Audience.Account)
            return CallerFailures.OwnSessionRequired;
        if (account.IsGuest)
            return CallerFailures.GuestsCannot;
        if (RefuseMoreTokens(account, from, Audience.Application, transaction.Now) is { } refused)
            return refused;
        if (await transaction.Db.ApplicationOfGrantAsync(access.ClientId, access.Grant) is not { } application)
            return GateFailures.ApplicationNotAllowed;

        var organizationId = access.WantsOrganization
            ? access.OrganizationId ?? await transaction.Db.AllowedOrganizationOfAsync(application, account)
            : null;
        if (await RefuseForApplicationAsync(transaction, application, account, organizationId) is { } unwelcome)
            return unwelcome;

        var attempt = new SignInAttempt(
            account,
            new(from.Method),
            new(Audience.Application) { OrganizationId = organizationId },
            Admission: null
        );
        if (!access.WantsOrganization)
            return attempt;

        var admission = await AdmitSessionToOrganizationAsync(transaction, account, from, attempt.Request);
        // A user of no organization still signs in, unless the application named one.
        if (admission.Failure == MemberFailures.NotAMember && access.OrganizationId is null)
            return attempt;
        if (admission.Failed)
            return admission.Failure;
        return attempt with { Admission = admission.Value };
    }
}
