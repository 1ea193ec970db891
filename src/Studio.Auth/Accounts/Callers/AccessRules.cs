using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Sessions;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Accounts.Callers;

/// <summary>What a request does not ask of its session.</summary>
public enum Waiver
{
    None,

    /// <summary>For learning that the address is not verified, and for correcting it.</summary>
    VerifiedAddress,

    /// <summary>For signing out, and for a proof that the gate goes on to judge.</summary>
    AddressAndFactor,
}

/// <summary>
/// What today's settings ask of a credential, whenever it was made. The token check and every way to trade one
/// credential for another ask here. A session is judged by its own row and its account's, so this costs a token check
/// no read.
/// </summary>
internal static class AccessRules
{
    public static bool AwaitsVerification(this SettingsSnapshot settings, Account account) =>
        account is { Verified: false, IsGuest: false, AdminRole: null }
        && settings.Get(AccessSettings.RequireVerification);

    public static bool HasOutlived(this SettingsSnapshot settings, Session session, DateTime now) =>
        settings.EndOfSession(session.Audience, session.AuthenticatedAt) <= now
        || settings.IsIdle(session.Audience, session.LastActiveAt, now);

    /// <summary>Why a live session is of no use until its user has done something.</summary>
    public static Failure? RefuseSession(
        this SettingsSnapshot settings,
        Account account,
        Session session,
        DateTime now,
        Waiver waiver = Waiver.None
    )
    {
        // Support is needed most by those who cannot sign in.
        if (session.ImpersonatorId is not null || waiver is Waiver.AddressAndFactor)
            return null;
        if (waiver is Waiver.None && settings.AwaitsVerification(account))
            return AccountFailures.EmailNotVerified;

        var passedFactor = session.SecondFactorAt is not null || session.TrustedFactor is not null;
        return !passedFactor && settings.IsFactorDue(account, now) ? RequiredFactor.Unmet : null;
    }

    /// <summary>A key passes no factor, so it is enough that its owner has one.</summary>
    public static async Task<Failure?> RefuseApiKeyAsync(
        this SettingsSnapshot settings,
        Store store,
        Account owner,
        DateTime now
    )
    {
        if (settings.AwaitsVerification(owner))
            return AccountFailures.EmailNotVerified;

        var owesFactor =
            settings.IsFactorDue(owner, now) && !await store.ReadAsync(db => db.HasSecondFactorAsync(owner.Id));
        return owesFactor ? RequiredFactor.Unmet : null;
    }
}
