using System.Collections.Concurrent;

namespace Studio.Auth.Credentials.Passwords;

/// <summary>
/// Runs slow hashes on threads of their own. A flood of sign-ins then fills this queue and is turned away, while
/// memory stays bounded and the thread pool stays free for token checks.
/// </summary>
[Service]
public sealed class HashingQueue : IDisposable
{
    public static readonly int Workers = Environment.ProcessorCount;

    /// <summary>A few seconds of work. Clients would give up on a longer wait.</summary>
    public static readonly int Capacity = 128 * Workers;

    // A client that is refused at once comes back at once, and a thousand of those would take all of the processor.
    private static readonly TimeSpan WaitForRoom = TimeSpan.FromSeconds(3);

    private readonly BlockingCollection<Action> jobs = [];
    private readonly SemaphoreSlim room = new(Capacity);

    public HashingQueue()
    {
        for (var worker = 0; worker < Workers; worker++)
            new Thread(Work) { IsBackground = true, Name = "Password hashing" }.Start();
    }

    public async Task<Result<T>> RunAsync<T>(Func<T> hash)
        where T : notnull
    {
        if (!await room.WaitAsync(WaitForRoom))
            return Failures.ServerBusy;

        var job = new Task<T>(hash, TaskCreationOptions.RunContinuationsAsynchronously);
        jobs.Add(() => job.RunSynchronously(TaskScheduler.Default));
        try
        {
            return await job;
        }
        finally
        {
            room.Release();
        }
    }

    public void Dispose() => jobs.CompleteAdding();

    private void Work()
    {
        foreach (var job in jobs.GetConsumingEnumerable())
            job();
    }
}
