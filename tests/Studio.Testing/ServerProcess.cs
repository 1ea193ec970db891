using System.Collections.Concurrent;
using System.Diagnostics;
using System.Text.RegularExpressions;

namespace Studio.Testing;

/// <summary>
/// The built server as a process of its own, for what only a process shows: output, exit codes and signals.
/// </summary>
public sealed partial class ServerProcess : IAsyncDisposable
{
    private static readonly TimeSpan TimeLimit = TimeSpan.FromMinutes(2);

    private readonly Process process;
    private readonly ConcurrentQueue<string> output = new();
    private readonly TaskCompletionSource announced = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public ServerProcess(IReadOnlyDictionary<string, string> variables, params string[] arguments)
    {
        var start = new ProcessStartInfo(
            "dotnet",
            [Path.Combine(AppContext.BaseDirectory, "Studio.Web.dll"), .. arguments]
        )
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            WorkingDirectory = Path.GetTempPath(),
        };
        foreach (
            var inherited in start
                .Environment.Keys.Where(name => name.StartsWith("STUDIO_", StringComparison.Ordinal))
                .ToList()
        )
        {
            start.Environment.Remove(inherited);
        }
        // The process lives for seconds, which is too short for compiling its code a second time to pay.
        start.Environment["DOTNET_TC_CallCounting"] = "0";
        start.Environment["DOTNET_TieredPGO"] = "0";
        foreach (var (name, value) in variables)
            start.Environment[name] = value;

        process = new() { StartInfo = start };
        process.OutputDataReceived += (_, line) => Record(line.Data);
        process.ErrorDataReceived += (_, line) => Record(line.Data);
        process.Start();
        process.BeginOutputReadLine();
        process.BeginErrorReadLine();
    }

    public int Id => process.Id;

    /// <summary>Standard output and standard error, by line.</summary>
    public IReadOnlyList<string> Output => [.. output];

    /// <returns>The address that the server says it listens on.</returns>
    public async Task<string> WaitUntilServingAsync()
    {
        await Task.WhenAny(announced.Task, process.WaitForExitAsync()).WaitAsync(TimeLimit);
        return ListeningOn().Match(string.Join('\n', output)) is { Success: true } match
            ? match.Groups[1].Value
            : throw new InvalidOperationException($"The server did not start:\n{string.Join('\n', output)}");
    }

    public async Task<int> WaitForExitAsync()
    {
        await process.WaitForExitAsync().WaitAsync(TimeLimit);
        return process.ExitCode;
    }

    /// <summary>Kills the process with no chance to clean up.</summary>
    public async ValueTask DisposeAsync()
    {
        process.Kill();
        await process.WaitForExitAsync();
        process.Dispose();
    }

    private void Record(string? line)
    {
        if (line is null)
            return;
        output.Enqueue(line);
        if (line.Contains("/studio", StringComparison.Ordinal) && line.Contains("http", StringComparison.Ordinal))
            announced.TrySetResult();
    }

    [GeneratedRegex(@"listening on (\S+)")]
    private static partial Regex ListeningOn();
}
