using Studio.Auth.Accounts.Profiles;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Accounts.RequiredFactors;

/// <summary>What the server's requirement of a second factor means for one account.</summary>
internal static class RequiredFactor
{
    public static readonly Failure Unmet = RequiredFactorFailures.EnrolmentRequired with
    {
        Message = "This account must use a second factor. Sign in again to pass one or to set one up.",
    };

    private static readonly Failure LastOne = RequiredFactorFailures.PolicyNeedsFactor with
    {
        Message = "This account must have a second factor. Add another before you remove this one.",
    };

    /// <summary>
    /// Null unless the account must have a second factor. A guest cannot enrol one, so it waits for their promotion.
    /// </summary>
    public static DateTime? GraceEndOf(this SettingsSnapshot settings, AccountView account, DateTime now) =>
        settings.RequiresFactorOf(account)
            ? (account.FactorRequiredSince ?? now).AddDays(settings.Get(RequiredFactorSettings.GraceDays))
            : null;

    public static bool RequiresFactorOf(this SettingsSnapshot settings, AccountView account) =>
        !account.IsGuest && FactorScope.Of(settings).Covers(account.Collection, account.Roles);

    /// <summary>The account must have a second factor, and its grace period is over.</summary>
    public static bool IsFactorDue(this SettingsSnapshot settings, Account account, DateTime now) =>
        !FactorScope.Of(settings).IsEmpty && settings.GraceEndOf(AccountView.Of(account), now) <= now;

    /// <summary>To ask after a removal, in its transaction.</summary>
    public static async Task<Failure?> RefuseNoFactorLeftAsync(
        this SettingsSnapshot settings,
        Transaction transaction,
        Account account
    ) =>
        settings.RequiresFactorOf(AccountView.Of(account)) && !await transaction.Db.HasSecondFactorAsync(account.Id)
            ? LastOne
            : null;
}
