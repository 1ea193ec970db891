using Studio.Auth.Credentials.Providers;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Organizations.ProviderRules;

/// <summary>
/// Holds a member to the organization's provider rules however they sign in, or a password would walk around them.
/// With no provider at hand, it goes by what the provider said last, for a limited time.
/// </summary>
[Service]
public sealed class ProviderRuleCheck(LiveSettings settings)
{
    /// <param name="identity">What a provider has said in this very sign-in, if one has.</param>
    internal async Task<Failure?> RefuseAsync(
        Transaction transaction,
        Membership membership,
        ProviderIdentity? identity
    )
    {
        var rules = await transaction
            .Db.ProviderRules.Where(rule => rule.OrganizationId == membership.OrganizationId)
            .ToListAsync();
        if (rules.Count == 0 && membership.SyncedFrom is null)
            return null;

        var since = transaction.Now - settings.Get(ProviderRuleSettings.Recheck);
        var links = await transaction
            .Db.ProviderLinks.Where(link => link.AccountId == membership.AccountId && link.GroupsCheckedAt > since)
            .ToListAsync();
        bool IsMet(ProviderRule rule) =>
            identity is { Groups: { } fresh } && identity.Provider == rule.Provider
                ? fresh.Contains(rule.Group)
                : links.Any(link => link.Provider == rule.Provider && link.Groups.Contains(rule.Group));

        var required = rules.FindAll(rule => rule.IsRequired);
        var isStillGranted = membership.SyncedFrom is null || rules.Any(rule => rule.Role is not null && IsMet(rule));
        return isStillGranted && (required.Count == 0 || required.Any(IsMet))
            ? null
            : ProviderRuleFailures.ProviderRuleUnmet;
    }
}
