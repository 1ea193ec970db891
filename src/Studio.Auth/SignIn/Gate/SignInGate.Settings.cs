using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.SignIn.Gate;

/// <summary>A sign-in that waits for its user to enrol a second factor.</summary>
/// <param name="SignIn">Null in a ticket from a release in which only organizations asked for one.</param>
internal sealed record PendingEnrolment(PendingSignIn? SignIn)
{
    /// <summary>Its token opens the enrolment routes of this API only.</summary>
    internal Audience Audience => SignIn?.Request.Audience ?? Audience.Organizations;
}

/// <summary>The settings that bind a sign-in and also whatever is later made from its session.</summary>
public sealed partial class SignInGate
{
    /// <summary>A continuation that hands the sign-in to an app, which then counts as the user's one session.</summary>
    internal async Task<Result<SignedIn>> HandOffAsync(
        Transaction transaction,
        Account account,
        Session from,
        SessionRequest request
    )
    {
        var continued = Continue(transaction, account, from, request, endsWithIt: false);
        if (!continued.Failed)
            await KeepToOneSessionAsync(transaction, from, applicationId: null);
        return continued;
    }

    /// <summary>The app was enrolled by this very sign-in, so passing it vouches for nothing that the first factor did not.</summary>
    internal async Task<Result<SignInOutcome>> EnterAfterEnrolmentAsync(
        Transaction transaction,
        Account account,
        PendingSignIn pending
    )
    {
        var attempt = await AdmitAsync(transaction, account, pending.Proof, pending.Request);
        var passed = new PassedFactor(FactorKind.Totp, transaction.Now) { IsOnProbation = pending.Proof.IsOnProbation };
        return attempt.Failed ? attempt.Failure : await OpenAsync(transaction, attempt.Value, passed);
    }

    /// <summary>For new tokens from a session that exists, whether they are for that session or for a new one.</summary>
    private Failure? RefuseMoreTokens(Account account, Session from, Audience audience, DateTime now)
    {
        var current = settings.Current;
        if (account.Disabled)
            return AccountFailures.AccountDisabled;
        if (current.HasOutlived(from, now) || current.EndOfSession(audience, from.AuthenticatedAt) <= now)
            return SessionFailures.SessionEnded;
        return current.RefuseApi(audience) ?? current.RefuseSession(account, from, now);
    }

    /// <summary>
    /// One sign-in on the hosted pages can be handed on any number of times. Each time replaces the earlier sessions of the
    /// same application, or those of the APIs. The hosted session stays, and so does the one that it ends with.
    /// </summary>
    private async Task KeepToOneSessionAsync(Transaction transaction, Session from, string? applicationId)
    {
        if (!settings.Get(GateSettings.SingleSession))
            return;

        await transaction
            .Db.Sessions.Where(session => session.AccountId == from.AccountId && session.ApplicationId == applicationId)
            .Where(session => session.Audience != Audience.Account && session.Id != from.ParentId)
            .ExecuteDeleteAsync();
    }

    private bool OwesEnrolment(SignInAttempt attempt, PassedFactor? passed, DateTime now)
    {
        var (account, current) = (attempt.Account, settings.Current);
        // An account that was made while the settings were being saved may have no date yet.
        if (current.RequiresFactorOf(AccountView.Of(account)))
            account.FactorRequiredSince ??= now;
        return attempt.Admission is { OwesEnrolment: true } || (passed is null && current.IsFactorDue(account, now));
    }

    private static EnrolmentRequired SendToEnrolment(Transaction transaction, SignInAttempt attempt)
    {
        var (account, proof, request, admission) = attempt;
        List<FactorKind> methods = request.Audience switch
        {
            _ when admission is not null => [.. admission.Organization.AllowedFactors],
            Audience.Sessions => [FactorKind.Totp, FactorKind.Webauthn],
            _ => [FactorKind.Totp],
        };
        transaction.Audit(GateAuditActions.SentToEnrolment, account, new { proof.Method, Api = request.Audience });
        var pending = new PendingSignIn(proof, request with { DeviceToken = null }, methods);
        var origin = new TicketOrigin(SessionId: null, HadFreshProof: !proof.IsOnProbation);
        return new(transaction.IssueTicket(Enrolment, account, new(pending), origin: origin), methods);
    }
}
