using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.RequiredFactors;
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

/// <summary>The detour of a sign-in whose account must have a second factor and has none.</summary>
public sealed partial class SignInGate
{
    /// <summary>
    /// The app was enrolled by this very sign-in, so passing it vouches for nothing that the first factor did not.
    /// </summary>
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

    private bool OwesEnrolment(SignInAttempt attempt, PassedFactor? passed, DateTime now)
    {
        var account = attempt.Account;
        var current = settings.Current;
        // An account that was made while the settings were being saved may have no date yet.
        if (current.RequiresFactorOf(AccountView.Of(account)))
            account.FactorRequiredSince ??= now;

        if (attempt.Admission is { OwesEnrolment: true })
            return true;
        return passed is null && current.IsFactorDue(account, now);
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
