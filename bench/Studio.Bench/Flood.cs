namespace Studio.Bench;

/// <summary>What is left for token checks while 1,000 connections sign in without pause.</summary>
internal static class Flood
{
    public static async Task RunAsync(StudioUnderTest studio)
    {
        var calm = (await Load.CompareAsync(studio.TokenCheck))[0];

        var flood = (studio.SignIn with { Connections = 1000 }).RunAsync(seconds: 20, mayBeRefused: true);
        var checks = Task.Run(async () =>
        {
            await Task.Delay(TimeSpan.FromSeconds(6));
            return await studio.TokenCheck.RunAsync(seconds: 12);
        });
        long peak = 0;
        while (!flood.IsCompleted)
        {
            peak = Math.Max(peak, studio.Server.MemoryMegabytes);
            await Task.Delay(100);
        }

        var (signIns, during) = (await flood, await checks);
        Console.WriteLine(
            $"\nFlood: {signIns.PerSecond:N0} sign-ins a second, {signIns.Wrong:N0} turned away; "
                + $"token checks {during.PerSecond:N0} a second, from {calm.PerSecond:N0}\n"
        );
        Report.AtLeast("Token checks during the flood", during.PerSecond / calm.PerSecond, 0.25);
        Report.AtMost("Memory during the flood", peak, 500, " MB");
        Report.AtMost("Memory when idle, after set-up", studio.IdleMegabytes, 200, " MB");

        // The queue still holds sign-ins, which would slow whatever is measured next.
        await Task.Delay(TimeSpan.FromSeconds(12));
    }
}
