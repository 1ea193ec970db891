namespace Studio.Auth.Administration.Overview;

/// <summary>
/// A small server is counted for each request. A large one is counted in the background, so no request waits for it.
/// </summary>
[Service]
public sealed class UsageCounter(Store store, TimeProvider clock) : IPeriodicJob
{
    private const int LargeFromRows = 10_000;

    private static readonly TimeSpan KeptWhileWatched = TimeSpan.FromMinutes(1);
    private static readonly TimeSpan KeptOtherwise = TimeSpan.FromMinutes(10);

    private volatile UsageFigures? latest;
    private volatile bool isWatched;

    public TimeSpan Interval => TimeSpan.FromSeconds(5);

    private UsageFigures? Kept =>
        latest is { } figures && figures.Users + figures.Days.Sum(day => day.SignIns + day.Failures) >= LargeFromRows
            ? figures
            : null;

    public async Task RunAsync(CancellationToken stopping)
    {
        if (latest is null || clock.Now() - latest.CountedAt >= (isWatched ? KeptWhileWatched : KeptOtherwise))
            await CountAsync();
    }

    internal async Task<UsageFigures> ReadAsync()
    {
        isWatched = true;
        return Kept ?? await CountAsync();
    }

    private async Task<UsageFigures> CountAsync()
    {
        isWatched = false;
        return latest = await store.ReadAsync(db => UsageFigures.CountAsync(db, clock.Now(), Kept));
    }
}
