using Studio.Auth.Accounts.RequiredFactors;
using Studio.Data;

namespace Studio.Auth.Administration.Roles;

/// <summary>Swaps or removes one role on many accounts at once.</summary>
internal static class RoleMembers
{
    /// <param name="newName">Null removes the role.</param>
    public static List<string> Replace(IEnumerable<string> roles, string name, string? newName) =>
        [.. roles.Select(role => role == name ? newName : role).OfType<string>().Distinct()];

    public static Task<List<string>> MemberIdsAsync(this StudioDb db, string role, int atMost) =>
        db.AccountsWithRole(role).Select(account => account.Id).Take(atMost).ToListAsync();

    /// <summary>The transaction has locked the role.</summary>
    /// <returns>How many of the accounts still had it.</returns>
    public static async Task<int> ReplaceRoleAsync(
        this Transaction transaction,
        IReadOnlyList<string> ids,
        string name,
        string? newName
    )
    {
        var db = transaction.Db;
        var accounts = await WithIds(db, ids).Select(account => new { account.Id, account.Roles }).ToListAsync();
        var members = accounts.FindAll(account => account.Roles.Contains(name));
        foreach (var alike in members.GroupBy(account => string.Join(',', account.Roles)))
        {
            var roles = Replace(alike.First().Roles, name, newName);
            await WithIds(db, [.. alike.Select(account => account.Id)])
                .ExecuteUpdateAsync(set =>
                    set.SetProperty(account => account.Roles, roles)
                        .SetProperty(account => account.UpdatedAt, transaction.Now)
                );
        }

        // They may have joined a role that requires a second factor.
        if (newName is not null && await db.FactorScopeAsync() is var scope && scope.Roles.Contains(newName))
            await scope.StartGraceAsync(WithIds(db, ids), transaction.Now);
        return members.Count;
    }

    private static IQueryable<Account> WithIds(StudioDb db, IReadOnlyList<string> ids) =>
        db.Accounts.Where(account => EF.Parameter(ids).Contains(account.Id));
}
