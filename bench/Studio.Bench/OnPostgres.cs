namespace Studio.Bench;

/// <summary>What one node does on PostgreSQL, from which to size a cluster.</summary>
internal static class OnPostgres
{
    public static async Task RunAsync(string databaseUrl)
    {
        using var workspace = new Workspace();
        using var studio = await StudioUnderTest.StartAsync(workspace, databaseUrl);
        var rates = await Load.CompareAsync(studio.TokenCheck, studio.SignIn, studio.Refresh);

        Console.WriteLine("| Work | Requests a second | The node's processor time for each |\n|---|---|---|");
        foreach (var (name, rate) in ((string[])["Token check", "Password sign-in", "Refresh"]).Zip(rates))
            Console.WriteLine($"| {name} | {rate.PerSecond:N0} | {rate.ProcessorMicroseconds:N0} µs |");
    }
}
