using Studio.Auth.Credentials.SecondFactors;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Tickets;

namespace Studio.Auth.Credentials.Providers;

/// <summary>Reads and writes links, for an account that the transaction has locked.</summary>
internal static class ProviderLinkRows
{
    public static Task<string?> OwnerOfAsync(
        this IQueryable<ProviderLink> links,
        string collection,
        ProviderIdentity identity
    ) => links.Of(collection, identity).Select(link => link.AccountId).SingleOrDefaultAsync();

    public static string LockName(string collection, string provider, string subject) =>
        $"identity:{collection}:{provider}:{subject}";

    /// <summary>
    /// Who the identity is linked to, which then stays so until the transaction ends. Lock any account first.
    /// </summary>
    public static async Task<string?> LockOwnerAsync(
        this Transaction transaction,
        string collection,
        ProviderIdentity identity
    )
    {
        await transaction.Db.LockAsync(LockName(collection, identity.Provider, identity.Subject));
        return await transaction.Db.ProviderLinks.OwnerOfAsync(collection, identity);
    }

    /// <summary>
    /// Links the identity or brings its link up to date. One that belongs to another account stays there.
    /// </summary>
    /// <returns>Whether the link is new.</returns>
    public static async Task<bool> AttachAsync(this Transaction transaction, Account account, ProviderIdentity identity)
    {
        if ((await transaction.LockOwnerAsync(account.Collection, identity) ?? account.Id) != account.Id)
            return false;

        var link = await transaction.Db.ProviderLinks.Of(account.Collection, identity).SingleOrDefaultAsync();
        var isNew = link is null;
        if (link is null)
        {
            link = transaction
                .Db.Add(
                    new ProviderLink
                    {
                        Collection = account.Collection,
                        Provider = identity.Provider,
                        Realm = identity.Realm,
                        Subject = identity.Subject,
                        AccountId = account.Id,
                        CreatedAt = transaction.Now,
                    }
                )
                .Entity;
            transaction.Audit(
                ProviderAuditActions.ProviderLinked,
                account,
                new
                {
                    identity.Provider,
                    identity.Subject,
                    identity.Email,
                }
            );
        }

        // Apple gives the name only the first time.
        link.Email = identity.Email ?? link.Email;
        link.Name = identity.Name ?? link.Name;
        link.AvatarUrl = identity.AvatarUrl;
        link.LastUsedAt = transaction.Now;
        if (identity.Groups is { } groups)
        {
            link.Groups = [.. groups];
            link.GroupsCheckedAt = transaction.Now;
        }
        return isNew;
    }

    /// <returns>How many links were removed.</returns>
    public static async Task<int> DetachAsync(
        this Transaction transaction,
        Account account,
        Predicate<ProviderLink> which
    )
    {
        var links = (
            await transaction.Db.ProviderLinks.Where(link => link.AccountId == account.Id).ToListAsync()
        ).FindAll(which);
        transaction.Db.RemoveRange(links);
        foreach (var link in links)
        {
            transaction.Audit(
                ProviderAuditActions.ProviderUnlinked,
                account,
                new
                {
                    link.Provider,
                    link.Subject,
                    link.Email,
                }
            );
        }

        // A sign-in that is waiting for its second factor would bring its link back.
        if (links.Count > 0)
            await transaction.DropTicketsAsync(account, UnfinishedSignIns.Challenge);
        return links.Count;
    }

    private static IQueryable<ProviderLink> Of(
        this IQueryable<ProviderLink> links,
        string collection,
        ProviderIdentity identity
    ) =>
        links.Where(link =>
            link.Collection == collection
            && link.Provider == identity.Provider
            && link.Realm == identity.Realm
            && link.Subject == identity.Subject
        );
}
