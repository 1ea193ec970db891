using Microsoft.Extensions.Hosting;
using Microsoft.Extensions.Logging;

namespace Studio.Auth.Platform.Runtime;

/// <summary>Background work that every node repeats.</summary>
public interface IPeriodicJob
{
    TimeSpan Interval { get; }

    /// <summary>The job empties a buffer, so it runs once more when the server stops.</summary>
    bool RunsAtShutdown => false;

    Task RunAsync(CancellationToken stopping);
}

internal sealed partial class PeriodicJobs(
    IEnumerable<IPeriodicJob> jobs,
    TimeProvider clock,
    ILogger<PeriodicJobs> logger
) : BackgroundService, IHostedLifecycleService
{
    public Task StartingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StartedAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public Task StoppingAsync(CancellationToken cancellationToken) => Task.CompletedTask;

    public async Task StoppedAsync(CancellationToken cancellationToken)
    {
        foreach (var job in jobs.Where(job => job.RunsAtShutdown))
            await RunOnceAsync(job, cancellationToken);
    }

    protected override Task ExecuteAsync(CancellationToken stoppingToken) =>
        Task.WhenAll(jobs.Select(job => RepeatAsync(job, stoppingToken)));

    private async Task RepeatAsync(IPeriodicJob job, CancellationToken stopping)
    {
        while (true)
        {
            await Task.Delay(job.Interval, clock, stopping)
                .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ForceYielding);
            if (stopping.IsCancellationRequested)
                return;
            await RunOnceAsync(job, stopping);
        }
    }

    private async Task RunOnceAsync(IPeriodicJob job, CancellationToken stopping)
    {
        try
        {
            await job.RunAsync(stopping);
        }
        catch (OperationCanceledException) when (stopping.IsCancellationRequested) { }
        catch (Exception exception) when (Store.IsOutage(exception))
        {
            LogOutage(job.GetType().Name, exception.GetBaseException().Message);
        }
        catch (Exception exception)
        {
            LogFailure(exception, job.GetType().Name);
        }
    }

    [LoggerMessage(LogLevel.Warning, "{Job} could not reach the database: {Cause}")]
    private partial void LogOutage(string job, string cause);

    [LoggerMessage(LogLevel.Error, "{Job} failed and will run again")]
    private partial void LogFailure(Exception exception, string job);
}
