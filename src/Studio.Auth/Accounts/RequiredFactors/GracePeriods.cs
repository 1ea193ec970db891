using Studio.Auth.Accounts.Roles;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Settings;
using Studio.Data;

namespace Studio.Auth.Accounts.RequiredFactors;

/// <summary>
/// Notes when each account came to need a second factor, whether or not its user is around. Only an admin takes an
/// account out of the requirement, so nothing that a user does starts a grace period again.
/// </summary>
internal static class GracePeriods
{
    // The scope that the accounts' dates are in step with. A command reads it here, as its shell may lack the server's
    // variables.
    private const string ScopeFact = "second_factor_scope";

    public static async Task<FactorScope> FactorScopeAsync(this StudioDb db) =>
        await db.FactAsync(ScopeFact) is { } stored ? StoredJson.Read<FactorScope>(stored) : FactorScope.Nobody;

    /// <summary>For an account that is new, or whose roles have changed.</summary>
    public static void NoteGrace(this FactorScope scope, Account account, DateTime now) =>
        account.FactorRequiredSince = scope.Covers(account.Collection, account.Roles)
            ? account.FactorRequiredSince ?? now
            : null;

    /// <summary>Starts the grace period of those of the accounts that are covered and have none yet.</summary>
    public static Task<int> StartGraceAsync(this FactorScope scope, IQueryable<Account> accounts, DateTime now) =>
        scope
            .Among(accounts.Where(account => account.FactorRequiredSince == null))
            .ExecuteUpdateAsync(set => set.SetProperty(account => account.FactorRequiredSince, now));

    /// <summary>For settings that were just saved or pinned. The transaction holds their lock.</summary>
    public static async Task UpdateGracePeriodsAsync(this Transaction transaction, SettingsSnapshot settings)
    {
        var db = transaction.Db;
        var scope = FactorScope.Of(settings);
        await db.NoteRolesAsync(scope.Roles);
        if (scope.IsSameAs(await db.FactorScopeAsync()))
            return;

        await transaction.SetFactAsync(ScopeFact, StoredJson.Write(scope));
        var added = await scope.StartGraceAsync(db.Accounts, transaction.Now);
        var released = await scope
            .Among(db.Accounts.Where(account => account.FactorRequiredSince != null), covered: false)
            .ExecuteUpdateAsync(set => set.SetProperty(account => account.FactorRequiredSince, (DateTime?)null));
        transaction.Audit(
            RequiredFactorAuditActions.FactorRequirementChanged,
            details: new
            {
                scope.Collections,
                scope.Roles,
                AccountsAdded = added,
                AccountsReleased = released,
            }
        );
    }
}
