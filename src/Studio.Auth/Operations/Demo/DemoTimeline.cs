using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Operations.Demo;

/// <summary>The demo's past. It is written in order of time, which is how the logs are read.</summary>
internal sealed class DemoTimeline(Transaction present, TimeSpan logRetention)
{
    public const int Days = 30;

    private readonly List<(DateTime At, Actor Actor, Func<Transaction, Task> Happen)> entries = [];

    public DateTime Now => present.Now;

    /// <summary>Whether the request and message logs would still have an entry from then.</summary>
    public bool IsRecent(DateTime time) => time > Now - logRetention;

    /// <summary>What lies in the future never happens.</summary>
    public void Await(DateTime time, Actor actor, Func<Transaction, Task> happen)
    {
        if (time <= Now)
            entries.Add((time, actor, happen));
    }

    public void At(DateTime time, Actor actor, Action<Transaction> happen) => Await(time, actor, then =>
        {
            happen(then);
            return Task.CompletedTask;
        });

    /// <param name="afterEach">Gets each recent step, with its audit events.</param>
    public async Task WriteAsync(Func<Transaction, Task> afterEach)
    {
        await present.Db.SaveChangesAsync();

        // Many steps save their new rows, and each would compare thousands of others. Once, at the end, is enough.
        present.Db.ChangeTracker.AutoDetectChangesEnabled = false;
        foreach (var (time, actor, happen) in entries.OrderBy(entry => entry.At))
        {
            var then = new Transaction(present.Db, actor, time);
            await happen(then);
            if (IsRecent(time))
                await afterEach(then);
        }
        present.Db.ChangeTracker.AutoDetectChangesEnabled = true;
        await present.Db.SaveChangesAsync();
    }
}
