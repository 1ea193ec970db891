using System.Diagnostics;

namespace Studio.Web.Cli;

/// <summary>
/// Progress on standard error: one line that is redrawn on a terminal, and a line now and then in a log. Short work
/// shows none.
/// </summary>
internal sealed class ProgressLine(TextWriter error) : IDisposable
{
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(Console.IsErrorRedirected ? 10 : 0.25);

    private long lastShown = Stopwatch.GetTimestamp();
    private int width;

    public void Show(double share, string text)
    {
        if (Stopwatch.GetElapsedTime(lastShown) < Interval)
            return;

        Clear();
        var line = $"{(int)(share * 100), 3}%  {text}";
        error.Write(Console.IsErrorRedirected ? line + error.NewLine : line);
        lastShown = Stopwatch.GetTimestamp();
        width = Console.IsErrorRedirected ? 0 : line.Length;
    }

    public void WriteAbove(string message)
    {
        Clear();
        error.WriteLine(message);
    }

    public void Dispose() => Clear();

    private void Clear()
    {
        if (width > 0)
            error.Write($"\r{new string(' ', width)}\r");
        width = 0;
    }
}
