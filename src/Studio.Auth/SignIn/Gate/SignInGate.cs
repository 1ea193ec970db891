using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Addresses;
using Studio.Auth.Credentials.BruteForce;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Credentials.Reauthentication;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Organizations.Policy;
using Studio.Auth.Organizations.ProviderRules;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.SignIn.Gate;

/// <summary>A sign-in that has passed its first factor and owes its second.</summary>
/// <param name="Methods">What may answer.</param>
internal sealed record PendingSignIn(FirstFactorProof Proof, SessionRequest Request, IReadOnlyList<FactorKind> Methods);

/// <summary>
/// The only code that opens a session. Each way of signing in proves who is there, locks the account and comes here,
/// so a rule added here holds on every API. The checks are in the Refusals file. The Exemptions, Continuations,
/// Applications and StepUp files have the ways around them, and Enrolment the detour for a missing second factor.
/// </summary>
[Service]
public sealed partial class SignInGate(
    LiveSettings settings,
    SessionTokens tokens,
    FactorChanges factors,
    PreHijackingGuard preHijacking,
    ProviderLinks links,
    SignInNotices notices,
    ProviderRuleCheck providerRules
)
{
    internal static readonly TicketPurpose<PendingSignIn> Challenge =
        UnfinishedSignIns.Challenge.Holding<PendingSignIn>();

    /// <summary>
    /// For a user who must enrol a factor before they are let in. It opens enrolment and nothing else.
    /// </summary>
    internal static readonly TicketPurpose<PendingEnrolment> Enrolment =
        UnfinishedSignIns.Enrolment.Holding<PendingEnrolment>();

    /// <summary>A first factor was proved.</summary>
    internal async Task<Result<SignInOutcome>> EnterAsync(
        Transaction transaction,
        Account account,
        FirstFactorProof proof,
        SessionRequest request
    )
    {
        var attempt = await AdmitAsync(transaction, account, proof, request);
        if (attempt.Failed)
            return attempt.Failure;

        // Whatever the feature flags say: turning a factor off must not remove it from those who rely on it.
        var mailWasFirstFactor = proof.Mailbox is not MailboxProof.None || account.PasswordCameByMail;
        var methods = await factors.ChallengeMethodsAsync(transaction, account, mailWasFirstFactor);
        if (methods.Count == 0)
            return await OpenAsync(transaction, attempt.Value, passed: null);
        if (await StandInForChallengeAsync(transaction, attempt.Value) is { } standIn)
            return await OpenAsync(transaction, attempt.Value, standIn);

        return IssueChallenge(transaction, attempt.Value, methods);
    }

    /// <summary>
    /// The second factor was passed too. The account is checked again, since minutes may have gone by.
    /// </summary>
    internal async Task<Result<SignInOutcome>> EnterAfterSecondFactorAsync(
        Transaction transaction,
        Account account,
        PendingSignIn pending,
        AcceptedAnswer passed
    )
    {
        var attempt = await AdmitAsync(transaction, account, pending.Proof, pending.Request);
        if (attempt.Failed)
            return attempt.Failure;

        if (passed.Factor is { } factor)
            transaction.EndProbation(account, factor);
        // Only this shows that whoever chose the password holds more than the mailbox.
        if (pending.Proof.Method is SignInMethod.Password)
            account.PasswordCameByMail = false;

        // A factor's probation has just ended. Only a recovery code, which is no factor, can still be on it.
        var isOnProbation = passed is { Factor: null, IsOnProbation: true };
        var passedNow = new PassedFactor(passed.Kind, transaction.Now) { IsOnProbation = isOnProbation };
        return await OpenAsync(transaction, attempt.Value, passedNow);
    }

    private static SecondFactorRequired IssueChallenge(
        Transaction transaction,
        SignInAttempt attempt,
        List<FactorKind> methods
    )
    {
        var (account, proof, request, admission) = attempt;
        // A member who has what the policy accepts must use that. One who has not must still pass what they have.
        if (admission is { IsCompliant: true } && methods.Exists(admission.Accepts))
            methods = methods.FindAll(admission.Accepts);

        transaction.Audit(GateAuditActions.SignInChallenged, account, new { proof.Method, Api = request.Audience });
        var pending = new PendingSignIn(proof, request with { DeviceToken = null }, methods);
        var token = transaction.IssueTicket(Challenge, account, pending);
        return new(token, methods.ConvertAll(method => method.Slug()));
    }

    /// <summary>No challenge stands in the way any more.</summary>
    private async Task<Result<SignInOutcome>> OpenAsync(
        Transaction transaction,
        SignInAttempt attempt,
        PassedFactor? passed
    )
    {
        var (account, proof, _, admission) = attempt;
        transaction.Actor = transaction.Actor.As(account);
        var dropped = await NoteMailboxProofAsync(transaction, attempt, passed);
        if (proof.Identity is { } identity)
        {
            var isNewLink = await transaction.AttachAsync(account, identity);
            if (isNewLink && !proof.IsSignUp && !dropped)
                await links.NotifyLinkedAsync(transaction, account, identity);
        }

        if (OwesEnrolment(attempt, passed, transaction.Now))
            return SendToEnrolment(transaction, attempt) with { CredentialsDropped = dropped };
        if (admission?.Refuse(passed is null ? [] : [passed.Kind]) is { } notByPolicy)
            return notByPolicy;

        // Whoever holds a passkey on probation could otherwise guess at the password without end.
        if (!proof.IsOnProbation)
            await Lockouts.ClearAsync(transaction, account);
        if (account.AdminRole is null && settings.Get(GateSettings.SingleSession))
            await transaction.EndSessionsAsync(account);
        await notices.SignedInAsync(transaction, account);
        account.LastSignInAt = transaction.Now;

        return StartSession(transaction, attempt, passed) with
        {
            CredentialsDropped = dropped,
        };
    }

    /// <returns>Whether credentials that a stranger may have attached were dropped.</returns>
    private async Task<bool> NoteMailboxProofAsync(Transaction transaction, SignInAttempt attempt, PassedFactor? passed)
    {
        var (account, proof, request, _) = attempt;
        if (proof.Mailbox is MailboxProof.None)
            return false;

        var dropped = false;
        if (proof.Mailbox is MailboxProof.Alone && passed is null && !account.Verified)
            dropped = await preHijacking.ClaimAsync(transaction, account, request.Audience, proof.Identity);
        transaction.MarkVerified(account);
        return dropped;
    }

    private SignedIn StartSession(Transaction transaction, SignInAttempt attempt, PassedFactor? passed)
    {
        var (account, proof, request, admission) = attempt;
        var session = Add(transaction, account, proof.Method, request);
        session.ProvedAt = proof.IsOnProbation ? null : transaction.Now;
        session.SecondFactorOnProbation = passed is { IsOnProbation: true };
        if (passed is { At: not null })
        {
            session.SecondFactorAt = passed.At;
            session.PassedFactors = [passed.Kind];
        }
        else if (passed is not null)
        {
            session.TrustedFactor = passed.Kind;
            session.TrustedInOrganization = admission?.Organization.Id;
        }

        var scope = admission?.Enter(session, chosen: true);
        var details = new
        {
            proof.Method,
            proof.Identity?.Provider,
            Api = request.Audience,
            Session = session.Id,
            SecondFactor = passed?.At is not null,
            Factor = passed?.Kind,
            Organization = scope?.OrganizationId,
        };
        transaction.Audit(SessionAuditActions.SignedIn, account, details);
        return tokens.Issue(account, session, transaction.Now, isRenewal: false, scope);
    }

    private static Session Add(Transaction transaction, Account account, SignInMethod method, SessionRequest request)
    {
        var session = new Session
        {
            Id = Guid.CreateVersion7(transaction.Now),
            AccountId = account.Id,
            Audience = request.Audience,
            Method = method,
            AuthenticatedAt = transaction.Now,
            CreatedAt = transaction.Now,
            LastActiveAt = transaction.Now,
            Ip = transaction.Actor.Client.Ip,
            UserAgent = transaction.Actor.Client.UserAgent,
            DeviceName = request.DeviceName,
        };
        transaction.Db.Add(session);
        return session;
    }

    /// <param name="Admission">Null unless the session is for an organization.</param>
    private sealed record SignInAttempt(
        Account Account,
        FirstFactorProof Proof,
        SessionRequest Request,
        Admission? Admission
    );

    /// <param name="At">Null when a trusted device stands in for it, which is no proof for a sensitive change.</param>
    private sealed record PassedFactor(FactorKind Kind, DateTime? At)
    {
        public bool IsOnProbation { get; init; }
    }
}
