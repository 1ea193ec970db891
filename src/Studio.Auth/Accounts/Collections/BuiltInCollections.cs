namespace Studio.Auth.Accounts.Collections;

public static class BuiltInCollections
{
    public const string Users = "users";
    public const string VaultUsers = "vault_users";

    /// <summary>No API that takes a collection name can reach it.</summary>
    public const string Admins = "_admins";

    private static readonly Dictionary<string, CollectionType> Types = new()
    {
        [Users] = CollectionType.Auth,
        [VaultUsers] = CollectionType.ZeroKnowledge,
        [Admins] = CollectionType.Admins,
    };

    public static bool Contains(string name) => Types.ContainsKey(name);

    internal static async Task CreateMissingAsync(Transaction transaction)
    {
        var existing = await transaction.Db.Collections.Select(collection => collection.Name).ToListAsync();
        foreach (var (name, type) in Types.Where(builtIn => !existing.Contains(builtIn.Key)))
            transaction.AddCollection(name, type, CollectionSchema.ImplicitFields);
    }
}
