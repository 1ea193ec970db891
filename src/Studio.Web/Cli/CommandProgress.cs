using System.Runtime.InteropServices;
using Studio.Data.Transfer;

namespace Studio.Web.Cli;

/// <summary>
/// Shows how far a command is, and lets the first Ctrl+C or SIGTERM stop it tidily. A second one ends the process.
/// </summary>
internal sealed class CommandProgress : IProgress<WorkDone>
{
    private static readonly TimeSpan Tick = TimeSpan.FromSeconds(0.3);

    private volatile WorkDone latest = new("Starting");

    public static async Task<T> RunAsync<T>(
        Terminal terminal,
        Func<IProgress<WorkDone>, CancellationToken, Task<T>> work
    )
    {
        using var interruption = new CancellationTokenSource();
        using var onCtrlC = PosixSignalRegistration.Create(PosixSignal.SIGINT, Interrupt);
        using var onTerminate = PosixSignalRegistration.Create(PosixSignal.SIGTERM, Interrupt);

        // By a timer, so that a long step that reports only its start is shown too.
        var progress = new CommandProgress();
        using var line = new ProgressLine(terminal.Error);
        await using var redraw = new Timer(_ => progress.ShowOn(line), null, Tick, Tick);
        return await work(progress, interruption.Token);

        void Interrupt(PosixSignalContext signal)
        {
            signal.Cancel = !interruption.IsCancellationRequested;
            interruption.Cancel();
        }
    }

    public void Report(WorkDone value) => latest = value;

    private void ShowOn(ProgressLine line)
    {
        var (step, done, total) = latest;
        line.Show(total > 0 ? (double)done / total : 0, step);
    }
}
