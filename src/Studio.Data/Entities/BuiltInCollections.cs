namespace Studio.Data.Entities;

/// <summary>The collections that every database has. Their names are part of the stored format.</summary>
public static class BuiltInCollections
{
    public const string Users = "users";
    public const string VaultUsers = "vault_users";

    /// <summary>No API that takes a collection name can reach it.</summary>
    public const string Admins = "_admins";

    public static readonly IReadOnlyDictionary<string, CollectionType> Types = new Dictionary<string, CollectionType>
    {
        [Users] = CollectionType.Auth,
        [VaultUsers] = CollectionType.ZeroKnowledge,
        [Admins] = CollectionType.Admins,
    };

    public static bool Contains(string name) => Types.ContainsKey(name);
}
