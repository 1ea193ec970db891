using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Credentials.ApiKeys;

/// <param name="LastUsedAt">To within a minute.</param>
/// <param name="ProbationEndsAt">Null unless it is on probation now.</param>
public sealed record ApiKeyView(
    Guid Id,
    string Name,
    string Prefix,
    DateTime CreatedAt,
    DateTime? ExpiresAt,
    DateTime? LastUsedAt,
    DateTime? ProbationEndsAt
)
{
    internal static ApiKeyView Of(ApiKey key, DateTime now) =>
        new(
            key.Id,
            key.Name,
            key.Prefix,
            key.CreatedAt,
            key.ExpiresAt,
            key.LastUsedAt,
            key.ProbationEndsAt > now ? key.ProbationEndsAt : null
        );
}

internal static class ApiKeyRows
{
    public static async Task<List<ApiKeyView>> OfAsync(this IQueryable<ApiKey> keys, string accountId, DateTime now) =>
        (
            await keys.Where(key => key.AccountId == accountId).OrderByDescending(key => key.CreatedAt).ToListAsync()
        ).ConvertAll(key => ApiKeyView.Of(key, now));

    public static async Task<Result<Done>> RevokeApiKeyAsync(this Transaction transaction, Account account, Guid id)
    {
        if (
            await transaction.Db.ApiKeys.SingleOrDefaultAsync(key => key.Id == id && key.AccountId == account.Id)
            is not { } row
        )
        {
            return ApiKeyFailures.ApiKeyNotFound;
        }

        transaction.Db.Remove(row);
        await transaction
            .Db.Sessions.Where(session => session.ImpersonatorId == account.Id && session.ImpersonatorKeyId == id)
            .ExecuteDeleteAsync();
        transaction.Audit(ApiKeyAuditActions.ApiKeyRevoked, account, new { Key = row.Id, row.Name });
        return Done.Value;
    }
}
