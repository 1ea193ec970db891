using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Credentials.Reauthentication;

/// <summary>What a request brings along to show that the person is there, and not only their token.</summary>
public sealed record OfferedProof(string? Password, FactorAnswer Factor)
{
    public static readonly OfferedProof None = new(null, FactorAnswer.None);

    /// <summary>What the request calls the password, for an error to name.</summary>
    public string PasswordField { get; init; } = "password";
}

/// <summary>
/// A token is not the person. Fresh proof is a sign-in, password or factor of the last 15 minutes. Our own pages ask
/// for it before any change to credentials. The APIs do so only under a setting, and otherwise use
/// <see cref="Probation"/>.
/// </summary>
[Service]
public sealed class FreshProof(
    Store store,
    LiveSettings settings,
    PasswordProof passwords,
    FactorProof factors,
    TimeProvider clock
)
{
    /// <summary>For a page that has asked for the password. The browser's session then has fresh proof.</summary>
    public async Task<Result<Done>> ConfirmPasswordAsync(Caller caller, string password)
    {
        if (!caller.CameByCookie)
            return CallerFailures.OwnSessionRequired;
        if (await RefusePasswordAsync(caller, password, "password") is { } wrong)
            return wrong;

        return await store.WriteAsync<Done>(caller, async (transaction, account) =>
        {
            if (await transaction.LiveSessionAsync(caller.Session?.Id) is not { } session)
                return SessionFailures.SessionEnded;
            session.ProvedAt = transaction.Now;
            transaction.Audit(ProofAuditActions.PasswordConfirmed, account, new { Session = session.Id });
            return Done.Value;
        });
    }

    /// <summary>Checks what was offered, unless the caller has fresh proof already.</summary>
    /// <returns>Whether there is fresh proof. Where it is required, having none is a failure.</returns>
    internal async Task<Result<bool>> CheckAsync(Caller caller, OfferedProof offered)
    {
        var isFresh = await HasAsync(caller, offered);
        return isFresh is { Failed: false, Value: false } && IsRequiredOf(caller) ? Missing(caller) : isFresh;
    }

    /// <summary>
    /// For a change that has no probation, and that the APIs therefore allow without proof unless the setting is on.
    /// </summary>
    internal async Task<Failure?> RefuseWhereRequiredAsync(Caller caller, OfferedProof offered) =>
        IsRequiredOf(caller) ? await RefuseAlwaysAsync(caller, offered) : null;

    /// <summary>For a change that would hand the account over.</summary>
    internal async Task<Failure?> RefuseAlwaysAsync(Caller caller, OfferedProof offered)
    {
        var isFresh = await HasAsync(caller, offered);
        return isFresh.Value ? null : isFresh.Failure ?? Missing(caller);
    }

    /// <summary>
    /// For what an admin changes in someone else's credentials. Scripts with an API key must be able to, so only the
    /// Studio asks.
    /// </summary>
    internal Failure? RefuseInStudio(Caller admin) =>
        admin.CameByCookie && !admin.HasFreshProof(clock.Now()) ? Missing(admin) : null;

    /// <summary>
    /// For a call that takes no proof in its body, and that only the setting guards. Scripts need an established API
    /// key.
    /// </summary>
    internal static Failure? RefuseUnderSetting(SettingsSnapshot settings, Caller caller, DateTime now) =>
        settings.Get(ProofSettings.RequireFreshProof) && !caller.HasEstablishedKey && !caller.HasFreshProof(now)
            ? ProofFailures.RecentSignInRequired
            : null;

    internal Failure? RefuseEndingOtherSessions(Caller caller) =>
        settings.Get(ProofSettings.ToEndSessions) && !caller.Account.IsGuest && !caller.HasFreshProof(clock.Now())
            ? ProofFailures.RecentSignInRequired
            : null;

    /// <summary>Never of a guest, who has nothing to prove themselves with.</summary>
    internal bool IsRequiredOf(Caller caller) =>
        !caller.Account.IsGuest && (caller.CameByCookie || settings.Get(ProofSettings.RequireFreshProof));

    private static Failure Missing(Caller caller) =>
        ProofFailures.RecentSignInRequired with
        {
            Message = caller.CameByCookie
                ? "Nothing was changed. Confirm that it is you first."
                : "Sign in again, or send your password or a code, to do this.",
        };

    private async Task<Result<bool>> HasAsync(Caller caller, OfferedProof offered)
    {
        if (caller.HasFreshProof(clock.Now()))
            return true;
        // A form sends its blank fields too.
        if (offered.Password is { Length: > 0 } password)
            return await RefusePasswordAsync(caller, password, offered.PasswordField) ?? (Result<bool>)true;
        if (!offered.Factor.IsGiven)
            return false;

        return await factors
            .RequireAsync(caller, offered.Factor)
            .Map(assurance => assurance is FactorAssurance.Established);
    }

    private async Task<Failure?> RefusePasswordAsync(Caller caller, string password, string field) =>
        settings.RefusePasswords(caller.Account.Collection) ?? await passwords.RefuseAsync(caller, password, field);
}
