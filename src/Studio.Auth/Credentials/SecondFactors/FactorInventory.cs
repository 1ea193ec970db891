using Studio.Data;

namespace Studio.Auth.Credentials.SecondFactors;

/// <summary>What an account has enrolled, as far as a policy cares.</summary>
internal sealed record FactorInventory(IReadOnlyList<FactorKind> Factors, bool HasRecoveryCodes)
{
    public static async Task<Dictionary<string, FactorInventory>> ReadAsync(StudioDb db, List<string> accountIds)
    {
        var factors = await db
            .SecondFactors.Where(row => accountIds.Contains(row.AccountId))
            .Select(row => new { row.AccountId, row.Kind })
            .Distinct()
            .ToListAsync();
        var withCodes = await db
            .RecoveryCodes.Where(row => accountIds.Contains(row.AccountId) && row.UsedAt == null)
            .Select(row => row.AccountId)
            .Distinct()
            .ToListAsync();
        var kinds = factors.ToLookup(row => row.AccountId, row => row.Kind);
        return accountIds.ToDictionary(
            id => id,
            id => new FactorInventory([.. kinds[id].Order()], withCodes.Contains(id))
        );
    }

    public static async Task<FactorInventory> ReadAsync(StudioDb db, string accountId) =>
        (await ReadAsync(db, [accountId]))[accountId];
}
