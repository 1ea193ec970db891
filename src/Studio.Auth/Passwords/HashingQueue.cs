using System.Collections.Concurrent;

namespace Studio.Auth.Passwords;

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

    private readonly BlockingCollection<Action> waiting = new(Capacity);

    public HashingQueue()
    {
        for (var worker = 0; worker < Workers; worker++)
            new Thread(Work) { IsBackground = true, Name = "Password hashing" }.Start();
    }

    public Task<Result<T>> RunAsync<T>(Func<T> hash)
        where T : notnull
    {
        var done = new TaskCompletionSource<Result<T>>(TaskCreationOptions.RunContinuationsAsynchronously);
        var queued = waiting.TryAdd(() =>
        {
            try
            {
                done.SetResult(hash());
            }
            catch (Exception exception)
            {
                done.SetException(exception);
            }
        });
        return queued ? done.Task : Task.FromResult<Result<T>>(Failures.ServerBusy);
    }

    public void Dispose() => waiting.CompleteAdding();

    private void Work()
    {
        foreach (var job in waiting.GetConsumingEnumerable())
            job();
    }
}
