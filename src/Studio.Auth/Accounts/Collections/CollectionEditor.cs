using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Accounts.Collections;

[Service]
public sealed class CollectionEditor(Store store)
{
    internal const string LockName = "collections";

    public async Task<Result<CollectionView>> CreateAsync(
        Caller admin,
        string name,
        IReadOnlyList<FieldDefinition> fields,
        RegistrationMode mode = RegistrationMode.Open
    ) =>
        admin.Lacks(Permission.Configure)
        ?? await store.WriteAsync(admin.Actor, transaction => AddAsync(transaction, name, fields, mode));

    /// <summary>Replaces the field definitions. Values already stored stay, even those of a removed field.</summary>
    /// <param name="name">Must be the collection's name, if given.</param>
    /// <param name="seen">What the admin was looking at, if later edits by others should be a conflict.</param>
    public Task<Result<CollectionView>> UpdateAsync(
        Caller admin,
        string nameOrId,
        IReadOnlyList<FieldDefinition>? fields,
        string? name = null,
        RegistrationMode? mode = null,
        CollectionView? seen = null
    ) => ChangeAsync<CollectionView>(admin, nameOrId, async (transaction, row) =>
        {
            var before = CollectionView.Of(row);
            if (name is not null && name != row.Name)
                return Failures.Invalid("name", "cannot be changed, because tokens and routes carry it");
            if (seen is not null && !JsonNode.DeepEquals(Describe(seen), Describe(before)))
                return CollectionFailures.CollectionConflict;
            return await ReviseAsync(transaction, row, fields, mode);
        });

    public Task<Result<Done>> DeleteAsync(Caller admin, string nameOrId) =>
        ChangeAsync<Done>(admin, nameOrId, async (transaction, row) =>
        {
            if (
                BuiltInCollections.Contains(row.Name)
                || await transaction.Db.Accounts.AnyAsync(account => account.Collection == row.Name)
            )
            {
                return CollectionFailures.CollectionInUse;
            }

            transaction.Db.Remove(row);
            transaction.Audit(CollectionAuditActions.CollectionDeleted, new(row.Name));
            return Done.Value;
        });

    internal static async Task<Result<CollectionView>> AddAsync(
        Transaction transaction,
        string name,
        IReadOnlyList<FieldDefinition> fields,
        RegistrationMode mode
    )
    {
        if (CollectionSchema.NameProblem(name) is { } problem)
            return Failures.Invalid("name", problem);
        var complete = CollectionSchema.Complete(fields, earlier: []);
        if (complete.Failed)
            return complete.Failure;

        await transaction.Db.LockAsync(LockName);
        var names = await transaction.Db.Collections.Select(collection => collection.Name).ToListAsync();
        if (names.Contains(name, StringComparer.OrdinalIgnoreCase))
            return CollectionFailures.CollectionExists;

        var row = transaction.AddCollection(name, CollectionType.Auth, complete.Value);
        row.RegistrationMode = mode;
        var created = CollectionView.Of(row);
        transaction.Audit(
            CollectionAuditActions.CollectionCreated,
            new(name),
            changes: ChangeList.Between([], Describe(created))
        );
        return created;
    }

    /// <summary>Changes a collection that the transaction has locked. Null keeps what there is.</summary>
    internal static async Task<Result<CollectionView>> ReviseAsync(
        Transaction transaction,
        Collection row,
        IReadOnlyList<FieldDefinition>? fields,
        RegistrationMode? mode
    )
    {
        if (row.Type is not CollectionType.Auth)
            return CollectionFailures.NotAnAuthCollection;
        var before = CollectionView.Of(row);
        var complete = CollectionSchema.Complete(fields ?? before.Fields, before.Fields);
        if (complete.Failed)
            return complete.Failure;

        row.RegistrationMode = mode ?? row.RegistrationMode;
        var after = before with
        {
            Fields = complete.Value,
            RegistrationMode = row.RegistrationMode,
            UpdatedAt = transaction.Now,
        };
        var changes = ChangeList.Between(Describe(before), Describe(after));
        if (await UniqueValues.ReindexAsync(transaction, before, after) is { } duplicate)
            return duplicate;

        row.Fields = StoredJson.Write(after.Fields);
        row.UpdatedAt = after.UpdatedAt;
        if (!changes.IsEmpty)
            transaction.Audit(CollectionAuditActions.CollectionUpdated, new(row.Name), changes: changes);
        return after;
    }

    private async Task<Result<T>> ChangeAsync<T>(
        Caller admin,
        string nameOrId,
        Func<Transaction, Collection, Task<Result<T>>> change
    )
        where T : notnull
    {
        if (admin.Lacks(Permission.Configure) is { } denied)
            return denied;

        return await store.WriteAsync<T>(admin.Actor, async transaction =>
        {
            await transaction.Db.LockAsync(LockName);
            if (await transaction.Db.Collections.ByNameOrIdAsync(nameOrId) is not { } row)
                return CollectionFailures.CollectionNotFound;

            await transaction.Db.LockAsync(CollectionRows.LockName(row.Name));
            return await change(transaction, row);
        });
    }

    private static JsonObject Describe(CollectionView collection)
    {
        var description = StoredJson.ReadObject(StoredJson.Write(collection.Fields.ToDictionary(field => field.Name)));
        // With a space, so that no field can have the same name.
        description["registration mode"] = collection.RegistrationMode?.Slug();
        return description;
    }
}
