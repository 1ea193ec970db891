using Studio.Auth.Credentials.Providers;
using Studio.Auth.Organizations.Members;
using Studio.Auth.Organizations.Tenants;

namespace Studio.Auth.Organizations.ProviderRules;

/// <summary>
/// Brings the memberships that a provider's rules grant in step with what it says now. Those that an admin granted are
/// left alone.
/// </summary>
internal static class ProviderRuleSync
{
    /// <summary>
    /// At the gate. A newcomer whom no rule places is refused, unless the provider has no rules: then it is an ordinary
    /// sign-up.
    /// </summary>
    public static async Task<Failure?> WelcomeAsync(Transaction transaction, Account account, ProviderIdentity identity)
    {
        await ApplyAsync(transaction, account, identity);
        if (await transaction.Db.Memberships.AnyAsync(row => row.AccountId == account.Id))
            return null;
        if (await transaction.Db.ProviderRules.AnyAsync(rule => rule.Provider == identity.Provider))
            return ProviderRuleFailures.ProviderRuleUnmet;

        if (account.CreatedAt == transaction.Now && account.LastSignInAt is null)
            await OwnOrganizations.FoundAsync(transaction, account, OwnOrganizations.DefaultName(account));
        return null;
    }

    public static async Task ApplyAsync(Transaction transaction, Account account, ProviderIdentity identity)
    {
        if (identity.Groups is not { } groups)
            return;

        var rules = await transaction
            .Db.ProviderRules.Where(rule =>
                rule.Provider == identity.Provider && rule.Role != null && groups.Contains(rule.Group)
            )
            .ToListAsync();
        var granted = rules
            .GroupBy(rule => rule.OrganizationId)
            .ToDictionary(same => same.Key, same => same.Max(rule => rule.Role));
        var synced = await transaction
            .Db.Memberships.Where(row => row.AccountId == account.Id && row.SyncedFrom == identity.Provider)
            .Select(row => row.OrganizationId)
            .ToListAsync();

        foreach (var id in granted.Keys.Union(synced).Order())
        {
            if (await transaction.LockOrganizationAsync(id) is not null)
                await ApplyAsync(transaction, account, identity, id, granted.GetValueOrDefault(id));
        }
        await transaction.Db.SaveChangesAsync();
    }

    // This may take an organization's last admin: the provider's word wins, and a Studio admin can name another.
    private static async Task ApplyAsync(
        Transaction transaction,
        Account account,
        ProviderIdentity identity,
        long organizationId,
        OrganizationRole? granted
    )
    {
        var provider = identity.Provider;
        var membership = await transaction.Db.Memberships.FindAsync(organizationId, account.Id);
        if (membership is null && granted is { } first)
            membership = await transaction.JoinAsync(organizationId, account, first, admitted: identity);
        else if (membership?.SyncedFrom == provider && granted is { } role)
            await MemberManagement.SetAsync(transaction, membership, account, role, labels: null);
        else if (membership?.SyncedFrom == provider)
            await transaction.RemoveMemberAsync(membership, account);

        if (membership is not null)
            await transaction.RememberIdentityAsync(membership, identity);
    }
}
