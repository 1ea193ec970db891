using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Accounts.Callers;

/// <summary>
/// Someone whose credential was checked against the database just now. Only code that checks one can make it.
/// It serves one request or one click in the Studio: never keep it.
/// </summary>
public sealed class Caller
{
    /// <summary>How long a sign-in or a passed factor counts as proof for sensitive changes.</summary>
    internal static readonly TimeSpan RecentProof = TimeSpan.FromMinutes(15);

    internal Caller(AccountView account, Client client)
    {
        Account = account;
        Client = client;
    }

    public AccountView Account { get; }
    public Client Client { get; }

    /// <summary>Null for an API key.</summary>
    public SessionView? Session { get; internal init; }

    /// <summary>Null for an API key or a cookie.</summary>
    public TokenClaims? Token { get; internal init; }

    public Guid? ApiKeyId { get; internal init; }

    /// <summary>It came with an API key that is not on probation.</summary>
    internal bool HasEstablishedKey { get; init; }

    internal bool CameByCookie => Session is not null && Token is null;

    /// <summary>
    /// Set for the token of a user who must enrol a second factor. It has no session, and can only enrol.
    /// </summary>
    internal string? EnrolmentTicketHash { get; init; }

    /// <summary>The sign-in that gave that token passed a credential that is not on probation.</summary>
    internal bool EnrolsWithFreshProof { get; init; }

    public bool IsEnrolling => EnrolmentTicketHash is not null;

    public bool IsAdmin => Account.AdminRole is not null;

    /// <summary>An admin who must use a second factor and has not. Until they do, their role grants nothing.</summary>
    public bool OwesSecondFactor { get; internal init; }

    public bool IsZeroKnowledge => IsUserOf(BuiltInCollections.VaultUsers);

    public bool IsSteppedUp => Token is { StepUp: not StepUpProof.None };

    public Actor Actor =>
        new(IsAdmin ? ActorType.Admin : ActorType.User, Account.Id, Account.Email, Client, Session?.ImpersonatedBy);

    public bool IsUserOf(string collection) => !IsAdmin && Account.Collection == collection;

    public bool May(Permission permission) =>
        !OwesSecondFactor && Account.AdminRole is { } role && role.Grants(permission);

    internal Failure? Lacks(Permission permission) =>
        May(permission) ? null : LacksRequiredFactor() ?? CallerFailures.RoleForbids;

    internal Failure? LacksRequiredFactor() => OwesSecondFactor ? CallerFailures.AdminFactorRequired : null;

    /// <summary>API keys and impersonation act for a user, but cannot touch how that user signs in.</summary>
    internal Failure? LacksOwnSession() =>
        Session is { ImpersonatedBy: null } ? null : CallerFailures.OwnSessionRequired;

    /// <summary>
    /// Like <see cref="LacksOwnSession"/>. A guest has no credentials to manage either, and a zero-knowledge account
    /// gets no other way in.
    /// </summary>
    internal Failure? LacksOwnAccount()
    {
        if (LacksOwnSession() is { } denied)
            return denied;
        if (Account.IsGuest)
            return CallerFailures.GuestsCannot;
        return IsZeroKnowledge ? CallerFailures.NotForZeroKnowledge : null;
    }

    /// <summary>
    /// Second factors are the one credential that a zero-knowledge account manages as others do, and it does so under
    /// step-up.
    /// </summary>
    internal Failure? LacksOwnFactors() => IsZeroKnowledge ? LacksStepUp() : LacksOwnAccount();

    internal Failure? LacksVault() => IsZeroKnowledge ? LacksOwnSession() : TokenFailures.InvalidToken;

    internal Failure? LacksStepUp() => IsSteppedUp ? null : CallerFailures.StepUpRequired;

    /// <summary>
    /// A sign-in, password or factor of the last 15 minutes. A credential on probation does not count.
    /// </summary>
    public bool HasFreshProof(DateTime now) => ProvedInSessionRecently(now) || IsSteppedUp || EnrolsWithFreshProof;

    internal bool ProvedInSessionRecently(DateTime now) => now - Session?.ProvedAt <= RecentProof;

    /// <summary>
    /// Anyone can make a link to their own account and send it on, so such a session does not show who is at the
    /// keyboard.
    /// </summary>
    internal bool CameByLink => Session is { ParentId: not null };

    public bool PassedSecondFactorRecently(DateTime now) => now - Session?.SecondFactorAt <= RecentProof;
}
