using Studio.Auth.Audit;
using Studio.Auth.Collections;
using Studio.Auth.Sessions;
using Studio.Auth.Settings;
using Studio.Auth.Tickets;

namespace Studio.Auth.SignIn;

/// <summary>A sign-in that has passed its first factor and owes its second.</summary>
internal sealed record PendingSignIn(SignInMethod Method, SessionRequest Request);

/// <summary>
/// The only code that opens a session. Each way of signing in proves who is there, locks the account and comes here,
/// so a rule added here holds on every API. Each public step below names what it is exempt from.
/// </summary>
[Service]
public sealed class SignInGate(LiveSettings settings, SessionTokens tokens)
{
    internal static readonly TicketPurpose<PendingSignIn> Challenge = new("sign_in_challenge", TimeSpan.FromMinutes(5));

    /// <summary>A first factor was proved. Nothing is exempt.</summary>
    internal async Task<Result<SignInOutcome>> EnterAsync(Transaction transaction, Account account, SignInMethod method, SessionRequest request)
    {
        if (await RefuseAsync(transaction, account, method, request) is { } refused)
            return refused;

        // Whatever the feature flags say: turning a factor off must not remove it from those who rely on it.
        var factors = await transaction.Db.SecondFactors.Where(factor => factor.AccountId == account.Id).Select(factor => factor.Kind).Distinct().ToListAsync();
        if (factors.Count == 0)
            return await OpenAsync(transaction, account, method, request);

        transaction.Audit(AuditActions.SignInChallenged, account, new { Method = method, Api = request.Audience });
        return new SecondFactorOwed(transaction.IssueTicket(Challenge, account, new(method, request)), [.. factors.Select(kind => kind.Slug())]);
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

    /// <summary>Asked before a proof is even checked, and again at the gate.</summary>
    internal Failure? RefuseMethod(string collection, SignInMethod method)
    {
        // No setting may lock admins out of the place where it is changed back.
        if (collection == BuiltInCollections.Admins)
            return method is SignInMethod.Password ? null : Failures.MethodDisabled;
        if (collection == BuiltInCollections.VaultUsers)
            return Failures.NotAnAuthCollection;

        return settings.WhenOff(method switch
        {
            SignInMethod.Password => FeatureSettings.Password,
            _ => throw new ArgumentOutOfRangeException(nameof(method)),
        });
    }

    internal bool AwaitsVerification(Account account) =>
        account is { Verified: false, IsGuest: false, AdminRole: null } && settings.Get(FeatureSettings.RequireVerification);

    private Failure? RefuseState(Account account) =>
        account.Disabled ? Failures.AccountDisabled : AwaitsVerification(account) ? Failures.EmailNotVerified : null;

    private async Task<Failure?> RefuseAsync(Transaction transaction, Account account, SignInMethod method, SessionRequest request)
    {
        if ((request.Audience is Audience.Admin) != (account.AdminRole is not null))
            throw new InvalidOperationException("Admin sessions are for admins, and admins get no other kind.");

        var refused = RefuseMethod(account.Collection, method)
            ?? await Lockouts.RefuseAsync(transaction, GuessTarget.Of(account))
            ?? RefuseState(account);
        if (refused is not null)
            transaction.AuditRefusal(AuditActions.SignInFailed, account, new { Reason = refused.Code, Method = method, Api = request.Audience });
        return refused;
    }

    private async Task<SignedIn> OpenAsync(Transaction transaction, Account account, SignInMethod method, SessionRequest request)
    {
        await Lockouts.ClearAsync(transaction, account);
        if (account.AdminRole is null && settings.Get(FeatureSettings.SingleSession))
            await transaction.EndSessionsAsync(account);

        var session = new Session
        {
            Id = Guid.CreateVersion7(transaction.Now),
            AccountId = account.Id,
            Audience = request.Audience,
            Method = method,
            CreatedAt = transaction.Now,
            LastActiveAt = transaction.Now,
            Ip = transaction.Actor.Client.Ip,
            UserAgent = transaction.Actor.Client.UserAgent,
            DeviceName = request.DeviceName,
        };
        transaction.Db.Add(session);
        account.LastSignInAt = transaction.Now;

        transaction.Actor = transaction.Actor.As(account);
        transaction.Audit(AuditActions.SignedIn, account, new { Method = method, Api = request.Audience, Session = session.Id });
        return tokens.Issue(account, session, transaction.Now, isRenewal: false);
    }
}
