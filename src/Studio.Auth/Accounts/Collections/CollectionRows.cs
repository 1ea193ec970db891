namespace Studio.Auth.Accounts.Collections;

internal static class CollectionRows
{
    /// <summary>The collections that APIs and the Studio can name: all but the admins'.</summary>
    public static IQueryable<Collection> Visible(this IQueryable<Collection> collections) =>
        collections.Where(collection => collection.Type != CollectionType.Admins);

    public static Task<Collection?> ByNameOrIdAsync(this IQueryable<Collection> collections, string nameOrId) =>
        collections
            .Visible()
            .Where(collection => collection.Name == nameOrId || collection.Id == nameOrId)
            .OrderBy(collection => collection.CreatedAt)
            .FirstOrDefaultAsync();

    public static string LockName(string collection) => $"collection:{collection}";

    /// <summary>Reads a collection's definition and keeps it from changing for the rest of the transaction.</summary>
    public static async Task<CollectionView?> ReadSchemaAsync(this Transaction transaction, string name)
    {
        await transaction.Db.LockSharedAsync(LockName(name));
        return await transaction.Db.Collections.FindAsync(name) is { } row ? CollectionView.Of(row) : null;
    }

    public static Collection AddCollection(
        this Transaction transaction,
        string name,
        CollectionType type,
        IReadOnlyList<FieldDefinition> fields
    ) =>
        transaction
            .Db.Add(
                new Collection
                {
                    Id = Guid.CreateVersion7(transaction.Now).ToString(),
                    Name = name,
                    Type = type,
                    Fields = StoredJson.Write(fields),
                    CreatedAt = transaction.Now,
                    UpdatedAt = transaction.Now,
                }
            )
            .Entity;

    public static async Task AddMissingBuiltInCollectionsAsync(this Transaction transaction)
    {
        var existing = await transaction.Db.Collections.Select(collection => collection.Name).ToListAsync();
        foreach (var (name, type) in BuiltInCollections.Types.Where(builtIn => !existing.Contains(builtIn.Key)))
            transaction.AddCollection(name, type, CollectionSchema.ImplicitFields);
    }
}
