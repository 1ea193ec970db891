using Studio.Data;

namespace Studio.Auth.Operations.Export;

/// <summary>
/// Reads the users of an export a page at a time: memory stays flat, and no read is open while a slow client catches up.
/// </summary>
[Service]
public sealed class ExportReader(Store store, PortableFactors factors)
{
    private const int PageSize = 1000;

    /// <param name="now">The one moment at which the filters decide who is locked out.</param>
    internal async IAsyncEnumerable<List<ExportedUser>> PagesAsync(ExportRequest request, DateTime now)
    {
        Account? last = null;
        while (await store.ReadAsync(db => ReadPageAsync(db, request, now, last)) is [.., var final] page)
        {
            yield return page.ConvertAll(entry => entry.User);
            last = final.Account;
        }
    }

    // By creation time and id, which never change, so that nobody is missed or repeated while the server runs.
    private async Task<List<(Account Account, ExportedUser User)>> ReadPageAsync(
        StudioDb db,
        ExportRequest request,
        DateTime now,
        Account? last
    )
    {
        var all = (await request.Users.FilterAsync(db, now))
            .OrderBy(account => account.CreatedAt)
            .ThenBy(account => account.Id);
        // Two queries, each a range of the index. An import can give a million accounts the same time.
        var accounts = last is null
            ? []
            : await all.Where(account => account.CreatedAt == last.CreatedAt && account.Id.CompareTo(last.Id) > 0)
                .Take(PageSize)
                .ToListAsync();
        if (accounts.Count == 0)
        {
            accounts = await (last is null ? all : all.Where(account => account.CreatedAt > last.CreatedAt))
                .Take(PageSize)
                .ToListAsync();
        }

        var ids = accounts.ConvertAll(account => account.Id);
        var links = (
            await db.ProviderLinks.Where(link => EF.Parameter(ids).Contains(link.AccountId)).ToListAsync()
        ).ToLookup(link => link.AccountId);
        var enrolled = (
            await db.SecondFactors.Where(factor => EF.Parameter(ids).Contains(factor.AccountId)).ToListAsync()
        ).ToLookup(factor => factor.AccountId);
        var codes = (
            await db
                .RecoveryCodes.Where(code => EF.Parameter(ids).Contains(code.AccountId) && code.UsedAt == null)
                .ToListAsync()
        ).ToLookup(code => code.AccountId);

        return accounts.ConvertAll(account =>
        {
            var user = Describe(account, links[account.Id], enrolled.Contains(account.Id));
            return (
                account,
                request.WithSecrets ? WithSecrets(user, account, enrolled[account.Id], codes[account.Id]) : user
            );
        });
    }

    private static ExportedUser Describe(Account account, IEnumerable<ProviderLink> links, bool hasSecondFactor) =>
        new(
            account.Id,
            account.Email,
            account.Verified,
            account.Name,
            account.Roles,
            account.Disabled,
            account.IsGuest,
            hasSecondFactor,
            account.CreatedAt,
            account.LastSignInAt,
            [
                .. links.Select(link => new PortableLink(link.Provider, link.Subject)
                {
                    Realm = link.Realm,
                    Email = link.Email,
                }),
            ],
            StoredJson.ReadObject(account.Fields),
            StoredJson.ReadObject(account.Metadata),
            StoredJson.ReadObject(account.AppMetadata)
        );

    private ExportedUser WithSecrets(
        ExportedUser user,
        Account account,
        IEnumerable<SecondFactor> enrolled,
        IEnumerable<RecoveryCode> codes
    )
    {
        var opened = enrolled.Select(factor => factors.Open(account, factor)).ToList();
        return user with
        {
            PasswordHash = account.PasswordHash,
            TotpSecret = opened.Find(factor => factor.Kind is FactorKind.Totp)?.Secret,
            SecondFactors =
            [
                .. opened
                    .Where(factor => factor.Kind is not FactorKind.Totp)
                    .Concat(codes.Select(code => new PortableFactor(FactorKind.RecoveryCode, code.Hash)))
                    .OrderBy(factor => factor.Kind)
                    .ThenBy(factor => factor.Secret, StringComparer.Ordinal),
            ],
        };
    }
}
