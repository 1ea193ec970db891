using Studio.Auth.Accounts.Collections;
using Studio.Auth.Accounts.RequiredFactors;
using Studio.Auth.Accounts.Roles;
using Studio.Auth.Credentials.Providers;
using Studio.Data;

namespace Studio.Auth.Operations.Import;

/// <summary>A row on its way in. It ends up added, refused, or found to exist already.</summary>
internal sealed class PendingRow(long line, Candidate? user, string? problem)
{
    public long Line => line;
    public Candidate? User => user;
    public string? Problem { get; set; } = problem;
    public bool Exists { get; set; }
}

/// <summary>
/// Some hundreds of rows, compared with the database in a few queries and written in one transaction.
/// </summary>
internal sealed class ImportBatch(List<PendingRow> rows)
{
    public List<Candidate> New =>
        [.. rows.Where(row => row is { Problem: null, Exists: false }).Select(row => row.User).OfType<Candidate>()];

    /// <summary>Marks the rows whose account exists, and those that want something another account has.</summary>
    public async Task CompareAsync(StudioDb db, string collection)
    {
        var users = New;
        var addresses = users.ConvertAll(user => user.Account.NormalizedEmail);
        var owners = await db
            .Accounts.Where(account =>
                account.Collection == collection && EF.Parameter(addresses).Contains(account.NormalizedEmail)
            )
            .Select(account => new { account.NormalizedEmail, account.Id })
            .ToDictionaryAsync(account => account.NormalizedEmail, account => account.Id);
        var taken = await TakenAsync(
            db,
            collection,
            users.FindAll(user => !owners.ContainsKey(user.Account.NormalizedEmail))
        );

        foreach (var row in rows)
        {
            if (row is not { Problem: null, User: { } user })
                continue;

            if (!owners.TryGetValue(user.Account.NormalizedEmail, out var ownerId))
            {
                row.Problem = user.Claims()
                    .Where(claim => taken.Contains(claim.Key))
                    .Select(claim => $"the {claim.Name} belongs to another account")
                    .FirstOrDefault();
            }
            else if (user.KeepsId && ownerId != user.Account.Id)
            {
                row.Problem = $"the email address {user.Account.Email} belongs to an account with another id";
            }
            else
            {
                row.Exists = true;
            }
        }
    }

    /// <summary>
    /// Keeps others from claiming what the batch wants. Every change to an account holds its collection's lock shared.
    /// </summary>
    public async Task LockAsync(Transaction transaction, string collection)
    {
        // Ids and passkeys are unique across collections.
        await transaction.Db.LockAsync("import");
        foreach (var link in New.SelectMany(user => user.Links))
            await transaction.Db.LockAsync(ProviderLinkRows.LockName(collection, link.Provider, link.Subject));
        await transaction.Db.LockAsync(CollectionRows.LockName(collection));
    }

    public async Task AddToAsync(StudioDb db, DateTime now)
    {
        var users = New;
        await db.NoteRolesAsync(users.SelectMany(user => user.Account.Roles));
        var factorScope = await db.FactorScopeAsync();
        users.ForEach(user => factorScope.NoteGrace(user.Account, now));
        await db.InsertManyAsync(users.ConvertAll(user => user.Account));
        await db.InsertManyAsync([.. users.SelectMany(user => user.Links)]);
        await db.InsertManyAsync([.. users.SelectMany(user => user.Factors)]);
        await db.InsertManyAsync([.. users.SelectMany(user => user.RecoveryCodes)]);
        await db.InsertManyAsync([.. users.SelectMany(user => user.UniqueValues)]);
    }

    private static async Task<HashSet<string>> TakenAsync(StudioDb db, string collection, List<Candidate> users)
    {
        // In every collection, the admins' too.
        var ids = users.Where(user => user.KeepsId).Select(user => user.Account.Id).ToList();
        var taken = (
            await db.Accounts.Select(account => account.Id).Where(id => EF.Parameter(ids).Contains(id)).ToListAsync()
        )
            .Select(ClaimKeys.Id)
            .ToHashSet();

        foreach (
            var group in users
                .SelectMany(user => user.Links)
                .GroupBy(link => (link.Provider, link.Realm), link => link.Subject)
        )
        {
            var (provider, realm) = group.Key;
            var subjects = group.ToList();
            var links = db.ProviderLinks.Where(link =>
                link.Collection == collection && link.Provider == provider && link.Realm == realm
            );
            taken.UnionWith(
                (
                    await links
                        .AsNoTracking()
                        .Where(link => EF.Parameter(subjects).Contains(link.Subject))
                        .ToListAsync()
                ).Select(ClaimKeys.Of)
            );
        }

        foreach (
            var group in users
                .SelectMany(user => user.UniqueValues)
                .GroupBy(value => value.Field, value => value.ValueHash)
        )
        {
            var field = group.Key;
            var hashes = group.ToList();
            var values = db.UniqueFieldValues.Where(value => value.Collection == collection && value.Field == field);
            taken.UnionWith(
                (
                    await values
                        .AsNoTracking()
                        .Where(value => EF.Parameter(hashes).Contains(value.ValueHash))
                        .ToListAsync()
                ).Select(ClaimKeys.Of)
            );
        }

        if (
            users.SelectMany(user => user.Factors).Select(factor => factor.CredentialHash).OfType<string>().ToList()
            is [_, ..] passkeys
        )
        {
            taken.UnionWith(
                (
                    await db
                        .SecondFactors.Select(factor => factor.CredentialHash!)
                        .Where(hash => EF.Parameter(passkeys).Contains(hash))
                        .ToListAsync()
                ).Select(ClaimKeys.Passkey)
            );
        }
        return taken;
    }
}
