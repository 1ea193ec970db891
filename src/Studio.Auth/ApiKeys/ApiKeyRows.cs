using Studio.Auth.Audit;

namespace Studio.Auth.ApiKeys;

/// <param name="LastUsedAt">To within a minute.</param>
public sealed record ApiKeyView(Guid Id, string Name, string Prefix, DateTime CreatedAt, DateTime? ExpiresAt, DateTime? LastUsedAt)
{
    internal static ApiKeyView Of(ApiKey key) => new(key.Id, key.Name, key.Prefix, key.CreatedAt, key.ExpiresAt, key.LastUsedAt);
}

internal static class ApiKeyRows
{
    public static async Task<List<ApiKeyView>> OfAsync(this IQueryable<ApiKey> keys, string accountId) =>
        (await keys.Where(key => key.AccountId == accountId).OrderByDescending(key => key.CreatedAt).ToListAsync()).ConvertAll(ApiKeyView.Of);

    public static async Task<Result<Done>> RevokeApiKeyAsync(this Transaction transaction, Account account, Guid id)
    {
        if (await transaction.Db.ApiKeys.SingleOrDefaultAsync(key => key.Id == id && key.AccountId == account.Id) is not { } row)
            return Failures.ApiKeyNotFound;

        transaction.Db.Remove(row);
        transaction.Audit(AuditActions.ApiKeyRevoked, account, new { Key = row.Id, row.Name });
        return Done.Value;
    }
}
