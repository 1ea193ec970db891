using Studio.Auth.Credentials.Providers;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Organizations.Members;

/// <summary>
/// Remembers when someone first joined an organization. Their grace period for a second factor runs from then, so
/// coming back gives no more time. The organization must be locked.
/// </summary>
internal static class FirstJoins
{
    public static async Task RememberLeaverAsync(this Transaction transaction, Membership membership)
    {
        var organizationId = membership.OrganizationId;
        var accountId = membership.AccountId;
        if (await transaction.Db.FormerMemberships.FindAsync(organizationId, accountId) is null)
        {
            transaction.Db.Add(
                new FormerMembership
                {
                    OrganizationId = organizationId,
                    AccountId = accountId,
                    FirstJoinedAt = membership.JoinedAt,
                }
            );
        }
    }

    /// <param name="identity">Who a provider says is joining, if one of its rules admits them.</param>
    public static async Task<DateTime> FirstJoinOfAsync(
        this Transaction transaction,
        long organizationId,
        Account account,
        ProviderIdentity? identity
    )
    {
        var asAccount = await transaction.Db.FormerMemberships.FindAsync(organizationId, account.Id);
        var asIdentity = identity is null
            ? null
            : await transaction.Db.AdmittedIdentities.FindAsync(organizationId, HashOf(identity));
        return new[] { asAccount?.FirstJoinedAt, asIdentity?.FirstJoinedAt }.Min() ?? transaction.Now;
    }

    /// <summary>
    /// A rule admits a person, who can delete their account or unlink it and come back with a new one.
    /// </summary>
    public static async Task RememberIdentityAsync(
        this Transaction transaction,
        Membership membership,
        ProviderIdentity identity
    )
    {
        var organizationId = membership.OrganizationId;
        var hash = HashOf(identity);
        if (await transaction.Db.AdmittedIdentities.FindAsync(organizationId, hash) is null)
        {
            transaction.Db.Add(
                new AdmittedIdentity
                {
                    OrganizationId = organizationId,
                    IdentityHash = hash,
                    FirstJoinedAt = membership.JoinedAt,
                }
            );
        }
    }

    private static string HashOf(ProviderIdentity identity) =>
        RandomToken.Hash(StoredJson.Write(new[] { identity.Provider, identity.Realm, identity.Subject }));
}
