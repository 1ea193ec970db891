using System.Globalization;
using System.Text.Json.Nodes;
using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Accounts.Collections;

/// <summary>Keeps the index that makes a custom field unique.</summary>
internal static class UniqueValues
{
    public static async Task<Failure?> ClaimAsync(
        Transaction transaction,
        CollectionView schema,
        Account account,
        FieldValues values
    )
    {
        foreach (var field in UniqueFields(schema))
        {
            var hash = HashOf(field, values.After[field.Name]);
            if (hash == HashOf(field, values.Before[field.Name]))
                continue;

            var claims = ClaimsOn(transaction, schema, field.Name);
            await claims.Where(claim => claim.AccountId == account.Id).ExecuteDeleteAsync();
            if (hash is null)
                continue;

            await transaction.Db.LockAsync($"value:{schema.Name}:{field.Name}:{hash}");
            if (await claims.AnyAsync(claim => claim.ValueHash == hash))
                return CollectionFailures.ValueTaken.About(field.Name, "is already taken");
            Claim(transaction, schema, field, hash, account.Id);
        }
        return null;
    }

    /// <summary>The claims that a new account would make, for a caller that checks many at once.</summary>
    public static IEnumerable<UniqueFieldValue> OfNew(CollectionView schema, Account account, FieldValues values) =>
        from field in UniqueFields(schema)
        let hash = HashOf(field, values.After[field.Name])
        where hash is not null
        select new UniqueFieldValue
        {
            Collection = schema.Name,
            Field = field.Name,
            ValueHash = hash,
            AccountId = account.Id,
        };

    /// <summary>Brings the index in line with edited field definitions.</summary>
    public static async Task<Failure?> ReindexAsync(
        Transaction transaction,
        CollectionView before,
        CollectionView after
    )
    {
        foreach (var field in UniqueFields(before).ExceptBy(UniqueFields(after).Select(Identity), Identity))
            await ClaimsOn(transaction, before, field.Name).ExecuteDeleteAsync();

        foreach (var field in UniqueFields(after).ExceptBy(UniqueFields(before).Select(Identity), Identity))
        {
            var seen = new HashSet<string>();
            var accounts = transaction
                .Db.Accounts.Where(account => account.Collection == after.Name)
                .Select(account => new
                {
                    account.Id,
                    account.Name,
                    account.Fields,
                });
            await foreach (var account in accounts.AsAsyncEnumerable())
            {
                if (HashOf(field, FieldValues.Of(account.Name, account.Fields)[field.Name]) is not { } hash)
                    continue;
                if (!seen.Add(hash))
                {
                    return CollectionFailures.ValueTaken.About(
                        $"fields.{field.Name}",
                        "cannot be unique, because accounts already share a value"
                    );
                }
                Claim(transaction, after, field, hash, account.Id);
            }
        }
        return null;
    }

    private static (string, FieldType) Identity(FieldDefinition field) => (field.Name, field.Type);

    private static IEnumerable<FieldDefinition> UniqueFields(CollectionView schema) =>
        schema.CustomFields.Where(field => field.Options?.Unique is true);

    private static IQueryable<UniqueFieldValue> ClaimsOn(
        Transaction transaction,
        CollectionView schema,
        string field
    ) => transaction.Db.UniqueFieldValues.Where(claim => claim.Collection == schema.Name && claim.Field == field);

    private static void Claim(
        Transaction transaction,
        CollectionView schema,
        FieldDefinition field,
        string hash,
        string accountId
    ) =>
        transaction.Db.Add(
            new UniqueFieldValue
            {
                Collection = schema.Name,
                Field = field.Name,
                ValueHash = hash,
                AccountId = accountId,
            }
        );

    private static string? HashOf(FieldDefinition field, JsonNode? value)
    {
        var text = FieldValidation.TextOf(value)?.Trim()
            ?? FieldValidation.NumberOf(value)?.ToString(CultureInfo.InvariantCulture);
        if (string.IsNullOrEmpty(text))
            return null;
        return RandomToken.Hash(
            field.Type is FieldType.Email ? EmailAddress.Parse(text).Value?.Normalized ?? text : text
        );
    }
}
