using Studio.Auth.Accounts.Callers;

namespace Studio.Auth.Accounts.Collections;

[Service]
public sealed class CollectionCatalogue(Store store)
{
    /// <summary>A collection whose accounts sign in with passwords, links and providers.</summary>
    public async Task<Result<CollectionView>> FindAuthAsync(string name)
    {
        var found = await FindAsync(name);
        return found is { Failed: false, Value.Type: not CollectionType.Auth }
            ? CollectionFailures.NotAnAuthCollection
            : found;
    }

    public Task<Result<CollectionView>> FindVaultUsersAsync() => FindAsync(BuiltInCollections.VaultUsers);

    /// <summary>Like <see cref="FindAuthAsync"/>, with no read for the collection that is always there.</summary>
    internal async Task<Failure?> RefuseUnlessAuthAsync(string name) =>
        name == BuiltInCollections.Users ? null : (await FindAuthAsync(name)).Failure;

    public async Task<Result<List<CollectionView>>> ListAsync(Caller admin)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        var rows = await store.ReadAsync(db =>
            db.Collections.Visible()
                .OrderBy(collection => collection.CreatedAt)
                .ThenBy(collection => collection.Name)
                .ToListAsync()
        );
        return rows.ConvertAll(CollectionView.Of);
    }

    public async Task<Result<CollectionView>> GetAsync(Caller admin, string nameOrId)
    {
        if (admin.Lacks(Permission.View) is { } denied)
            return denied;

        return await store.ReadAsync(db => db.Collections.ByNameOrIdAsync(nameOrId)) is { } row
            ? CollectionView.Of(row)
            : CollectionFailures.CollectionNotFound;
    }

    internal async Task<Result<CollectionView>> FindAsync(string name) =>
        await store.ReadAsync(db =>
            db.Collections.Visible().SingleOrDefaultAsync(collection => collection.Name == name)
        )
            is { } row
            ? CollectionView.Of(row)
            : CollectionFailures.CollectionNotFound;
}
