using Studio.Auth.Accounts;
using Studio.Auth.Audit;
using Studio.Auth.Collections;
using Studio.Auth.Emails;
using Studio.Auth.OAuth;
using Studio.Auth.SecondFactors;
using Studio.Auth.Sessions;
using Studio.Auth.Settings;
using Studio.Auth.Tickets;

namespace Studio.Auth.SignIn;

/// <summary>A sign-in that has passed its first factor and owes its second.</summary>
internal sealed record PendingSignIn(Proof Proof, SessionRequest Request);

/// <summary>
/// The only code that opens a session. Each way of signing in proves who is there, locks the account and comes here,
/// so a rule added here holds on every API. Each entrance below names what it is exempt from.
/// </summary>
[Service]
public sealed class SignInGate(LiveSettings settings, SessionTokens tokens, FactorChanges factors, FirstProof firstProof)
{
    internal static readonly TicketPurpose<PendingSignIn> Challenge = new("sign_in_challenge", TimeSpan.FromMinutes(5));

    /// <summary>A first factor was proved. Nothing is exempt.</summary>
    internal async Task<Result<SignInOutcome>> EnterAsync(Transaction transaction, Account account, Proof proof, SessionRequest request)
    {
        if (await RefuseAsync(transaction, account, proof, request) is { } refused)
            return refused;

        // Whatever the feature flags say: turning a factor off must not remove it from those who rely on it.
        if (await factors.ChallengeMethodsAsync(transaction, account) is { Count: > 0 } methods)
        {
            transaction.Audit(AuditActions.SignInChallenged, account, new { proof.Method, Api = request.Audience });
            return new SecondFactorOwed(transaction.IssueTicket(Challenge, account, new(proof, request)), methods);
        }

        transaction.Actor = transaction.Actor.As(account);
        var dropped = proof.Mailbox is MailboxProof.Alone && !account.Verified
            && await firstProof.ClaimAsync(transaction, account, request.Audience, proof.Identity);
        return await OpenAsync(transaction, account, proof, request, secondFactorAt: null) with { CredentialsDropped = dropped };
    }

    /// <summary>The second factor was passed too. The account is checked again, since minutes may have gone by.</summary>
    internal async Task<Result<SignedIn>> EnterAfterSecondFactorAsync(Transaction transaction, Account account, PendingSignIn pending)
    {
        if (await RefuseAsync(transaction, account, pending.Proof, pending.Request) is { } refused)
            return refused;

        transaction.Actor = transaction.Actor.As(account);
        return await OpenAsync(transaction, account, pending.Proof, pending.Request, transaction.Now);
    }

    /// <summary>
    /// Refresh: new tokens for a session that passed the gate before. It is exempt from the second factor, the
    /// method's flag and the lockout, or anyone could sign a user out by guessing wrong.
    /// </summary>
    internal Result<SignedIn> Renew(Transaction transaction, Account account, Session session)
    {
        if (session.ImpersonatorId is not null)
            return Failures.NotRefreshable;
        if (RefuseState(account) is { } refused)
            return refused;

        session.LastActiveAt = transaction.Now;
        return tokens.Issue(account, session, transaction.Now, isRenewal: true);
    }

    /// <summary>
    /// Continuation: a signed-in user passes between an app and the hosted pages. It has the exemptions of a refresh.
    /// The new session is no fresher than the old one, so it cannot be used to get around "sign in again".
    /// </summary>
    internal Result<SignedIn> Continue(Transaction transaction, Account account, Session from, SessionRequest request, bool endsWithIt)
    {
        if (from.ImpersonatorId is not null || account.AdminRole is not null)
            return Failures.OwnSessionRequired;
        if (RefuseState(account) is { } refused)
            return refused;

        var session = Add(transaction, account, from.Method, request);
        (session.AuthenticatedAt, session.SecondFactorAt) = (from.AuthenticatedAt, from.SecondFactorAt);
        session.ParentId = endsWithIt ? from.Id : from.ParentId;
        transaction.Actor = transaction.Actor.As(account);
        transaction.Audit(AuditActions.SessionContinued, account, new { Api = request.Audience, Session = session.Id, From = from.Id });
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
            return Failures.AccountDisabled;

        var session = Add(transaction, account, SignInMethod.Impersonation, new(Audience.Collections));
        session.ImpersonatorId = admin.Account.Id;
        transaction.Audit(AuditActions.ImpersonationStarted, account, new { Session = session.Id });
        return tokens.Issue(account, session, transaction.Now, isRenewal: false);
    }

    /// <summary>Asked before a proof is even checked, and again at the gate.</summary>
    internal Failure? RefuseMethod(string collection, SignInMethod method)
    {
        // No setting may lock admins out of the place where it is changed back.
        if (collection == BuiltInCollections.Admins)
            return method is SignInMethod.Password ? null : Failures.CollectionNotFound;
        if (collection == BuiltInCollections.VaultUsers)
            return Failures.NotAnAuthCollection;

        return settings.WhenOff(method switch
        {
            SignInMethod.Password => FeatureSettings.Password,
            SignInMethod.EmailCode => FeatureSettings.EmailCode,
            SignInMethod.MagicLink => FeatureSettings.MagicLink,
            SignInMethod.Provider => FeatureSettings.Providers,
            SignInMethod.Guest => FeatureSettings.Guests,
            SignInMethod.Impersonation => FeatureSettings.Impersonation,
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        });
    }

    internal bool AwaitsVerification(Account account) =>
        account is { Verified: false, IsGuest: false, AdminRole: null } && settings.Get(FeatureSettings.RequireVerification);

    private Failure? RefuseState(Account account, MailboxProof mailbox = MailboxProof.None) =>
        account.Disabled ? Failures.AccountDisabled : mailbox is MailboxProof.None && AwaitsVerification(account) ? Failures.EmailNotVerified : null;

    private async Task<Failure?> RefuseAsync(Transaction transaction, Account account, Proof proof, SessionRequest request)
    {
        if ((request.Audience is Audience.Admin) != (account.AdminRole is not null))
            throw new InvalidOperationException("Admin sessions are for admins, and admins get no other kind.");

        var refused = RefuseMethod(account.Collection, proof.Method)
            ?? await Lockouts.RefuseAsync(transaction, GuessTarget.Of(account))
            ?? RefuseState(account, proof.Mailbox);
        if (refused is not null)
            transaction.AuditRefusal(AuditActions.SignInFailed, account, new { Reason = refused.Code, proof.Method, Api = request.Audience });
        return refused;
    }

    private async Task<SignedIn> OpenAsync(Transaction transaction, Account account, Proof proof, SessionRequest request, DateTime? secondFactorAt)
    {
        await Lockouts.ClearAsync(transaction, account);
        if (proof.Mailbox is not MailboxProof.None)
            transaction.MarkVerified(account);
        if (proof.Identity is { } identity)
            await transaction.AttachAsync(account, identity);
        if (account.AdminRole is null && settings.Get(FeatureSettings.SingleSession))
            await transaction.EndSessionsAsync(account);

        var session = Add(transaction, account, proof.Method, request);
        session.SecondFactorAt = secondFactorAt;
        account.LastSignInAt = transaction.Now;
        transaction.Audit(AuditActions.SignedIn, account,
            new { proof.Method, proof.Identity?.Provider, Api = request.Audience, Session = session.Id, SecondFactor = secondFactorAt is not null });
        return tokens.Issue(account, session, transaction.Now, isRenewal: false);
    }

    private static Session Add(Transaction transaction, Account account, SignInMethod method, SessionRequest request) => transaction.Db.Add(new Session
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
    }).Entity;
}
