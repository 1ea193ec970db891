using Studio.Auth.Platform.Secrets;

namespace Studio.Auth.Platform.Traffic;

/// <summary>
/// At most so many uses in any window, counted in the database so that it holds across nodes and restarts.
/// </summary>
internal sealed record Quota(string Name, int Limit, TimeSpan Window)
{
    /// <returns>Null if the use was counted, or how long until one is free.</returns>
    public async Task<TimeSpan?> UseAsync(Transaction transaction, string what)
    {
        var subject = RandomToken.Hash($"{Name}:{what}");
        await transaction.Db.LockAsync($"quota:{subject}");
        var uses = await transaction
            .Db.QuotaUses.Where(use => use.Subject == subject && use.ExpiresAt > transaction.Now)
            .Select(use => use.ExpiresAt)
            .ToListAsync();
        if (uses.Count >= Limit)
            return uses.Min() - transaction.Now;

        transaction.Db.Add(new QuotaUse { Subject = subject, ExpiresAt = transaction.Now + Window });
        return null;
    }
}
