using System.Diagnostics;

namespace Studio.Bench;

/// <param name="ProcessorMicroseconds">What the server spent on each reply.</param>
internal sealed record Measurement(double PerSecond, double ProcessorMicroseconds, long Wrong = 0);

/// <summary>One kind of request, as wrk sends it. See load.lua for the modes.</summary>
internal sealed record Load(
    RunningServer Server,
    string Path,
    int Connections,
    string Mode,
    string File,
    string Expected = ""
)
{
    public const int Rounds = 5;
    public const int Seconds = 4;

    // The runtime goes on recompiling for this long, on the same cores.
    private const int WarmUpSeconds = 20;

    /// <summary>Checks, before the load, replies whose bodies wrk does not read.</summary>
    public Func<Task> Verify { get; init; } = () => Task.CompletedTask;

    /// <summary>
    /// Warms each load, then measures them in turn, so that a slow moment on the machine falls on all alike.
    /// </summary>
    /// <returns>The medians, in the order of the loads.</returns>
    public static async Task<Measurement[]> CompareAsync(params Load[] loads)
    {
        foreach (var load in loads)
        {
            await load.Verify();
            await load.RunAsync(WarmUpSeconds);
        }

        var rounds = loads.Select(_ => new List<Measurement>()).ToList();
        for (var round = 0; round < Rounds; round++)
        {
            foreach (var (load, results) in loads.Zip(rounds))
                results.Add(await load.RunAsync(Seconds));
        }
        return [.. rounds.Select(results => results.OrderBy(result => result.PerSecond).ElementAt(Rounds / 2))];
    }

    /// <param name="mayBeRefused">Replies of 503 are counted apart, and are no reason to stop.</param>
    public async Task<Measurement> RunAsync(int seconds, bool mayBeRefused = false)
    {
        string[] arguments =
        [
            "-t1",
            $"-c{Connections}",
            $"-d{seconds}s",
            "--timeout",
            "60s",
            "-s",
            Workspace.InRepository("bench/load.lua"),
            Server.Url + Path,
            "--",
            Mode,
            File,
            Expected,
        ];
        var before = Server.ProcessorTime;
        using var wrk = Process.Start(new ProcessStartInfo("wrk", arguments) { RedirectStandardOutput = true })
            ?? throw new InvalidOperationException("wrk did not start.");
        var output = await wrk.StandardOutput.ReadToEndAsync();
        await wrk.WaitForExitAsync();

        if (
            output
                .Split("RESULT ")[^1]
                .Split(' ')
                .Select(part => long.TryParse(part, out var number) ? number : -1)
                .ToList()
                is not [> 0 and var replies, var wrong, var busy, var microseconds]
            || wrong > (mayBeRefused ? busy : 0)
            || wrong >= replies
        )
        {
            throw new InvalidOperationException($"{Path} gave wrong replies or none:\n{output}");
        }
        return new(
            (replies - wrong) * 1e6 / microseconds,
            (Server.ProcessorTime - before).TotalMicroseconds / replies,
            wrong
        );
    }
}
