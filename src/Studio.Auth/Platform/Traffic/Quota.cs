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
        if (await WaitAsync(transaction, what) is { } wait)
            return wait;

        transaction.Db.Add(new QuotaUse { Subject = SubjectOf(what), ExpiresAt = transaction.Now + Window });
        return null;
    }

    /// <summary>Counts nothing, and keeps others from counting until the transaction ends.</summary>
    /// <returns>Null if a use is free, or how long until one is.</returns>
    public async Task<TimeSpan?> WaitAsync(Transaction transaction, string what)
    {
        var subject = SubjectOf(what);
        await transaction.Db.LockAsync($"quota:{subject}");
        var uses = await transaction
            .Db.QuotaUses.Where(use => use.Subject == subject && use.ExpiresAt > transaction.Now)
            .Select(use => use.ExpiresAt)
            .ToListAsync();
        return uses.Count >= Limit ? uses.Min() - transaction.Now : null;
    }

    private string SubjectOf(string what) => RandomToken.Hash($"{Name}:{what}");
}
