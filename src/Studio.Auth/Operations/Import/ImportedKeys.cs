using System.Text.Json;
using System.Text.Json.Nodes;
using Studio.Auth.Accounts.Collections;

namespace Studio.Auth.Operations.Import;

/// <summary>
/// Keeps users from overwriting what an import brought: the old product may have trusted it. Each undeclared key is
/// remembered on the collection, and also becomes a field for admins where its name and the limit on fields allow.
/// </summary>
/// <param name="start">The collection as it was before this import.</param>
internal sealed class ImportedKeys(CollectionView start)
{
    private const int MaxKeys = 10_000;

    /// <summary>The collection must be locked.</summary>
    public async Task<Failure?> ProtectAsync(Transaction transaction, IEnumerable<Account> accounts)
    {
        var values = accounts
            .SelectMany(account => StoredJson.ReadObject(account.Fields))
            .Where(entry => !start.Fields.Any(field => field.Name == entry.Key))
            .ToLookup(entry => entry.Key, entry => entry.Value);
        if (values.Count == 0 || await transaction.Db.Collections.FindAsync(start.Name) is not { } row)
            return null;

        var before = CollectionView.Of(row);
        var keys = before.ImportedKeys.Union(values.Select(column => column.Key)).ToList();
        if (keys.Count > MaxKeys)
        {
            return Failures.InvalidInput with
            {
                Message = $"A collection takes at most {MaxKeys} different custom keys from imports.",
            };
        }
        row.ImportedKeys = StoredJson.Write(keys);

        var fields = before.Fields.ToList();
        foreach (var column in values)
            Declare(fields, column.Key, TypeOf(column));
        if (fields.SequenceEqual(before.Fields))
            return null;

        var revised = await CollectionEditor.ReviseAsync(transaction, row, fields, mode: null);
        // A running import stops when this time changes, and these fields are no reason to.
        row.UpdatedAt = before.UpdatedAt;
        return revised.Failure;
    }

    private static void Declare(List<FieldDefinition> fields, string key, FieldType type)
    {
        var position = fields.FindIndex(field => field.Name.Equals(key, StringComparison.OrdinalIgnoreCase));
        if (position < 0)
        {
            if (fields.Count < CollectionSchema.MaxFields && CollectionSchema.NameProblem(key) is null)
                fields.Add(new(key, type, Write: FieldWriter.Admin));
        }
        else if (fields[position].Name == key && fields[position].Type != type)
        {
            // An earlier batch made this field, for values of another type.
            fields[position] = fields[position] with { Type = FieldType.Json };
        }
    }

    private static FieldType TypeOf(IEnumerable<JsonNode?> values)
    {
        var types = values.Select(value =>
            value?.GetValueKind() switch
            {
                JsonValueKind.String => FieldType.Text,
                JsonValueKind.Number => FieldType.Number,
                JsonValueKind.True or JsonValueKind.False => FieldType.Bool,
                _ => FieldType.Json,
            }
        );
        return types.Distinct().ToList() is [var only] ? only : FieldType.Json;
    }
}
