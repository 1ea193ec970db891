using System.Globalization;
using Studio.Bench;

CultureInfo.DefaultThreadCurrentCulture = CultureInfo.CurrentCulture = CultureInfo.InvariantCulture;
if (args is ["serve", var peer, var url, var database])
{
    await PeerServers.RunAsync(peer, url, database);
    return 0;
}

if (args is ["postgres"] && Environment.GetEnvironmentVariable("STUDIO_TEST_POSTGRES") is { } postgres)
{
    await OnPostgres.RunAsync(postgres);
    return 0;
}

string[] all = ["peers", "flood", "scale"];
if (args.Except(all).Any())
{
    await Console.Error.WriteLineAsync(
        $"usage: bench/run [{string.Join("] [", all)}]\n   or: FSYNC=on scripts/with-postgres bench/run postgres"
    );
    return 2;
}

var parts = args.Length > 0 ? args : all;
using var workspace = new Workspace();
using var studio = await StudioUnderTest.StartAsync(workspace);
if (parts.Contains("peers"))
    await PeerComparison.RunAsync(workspace, studio);
if (parts.Contains("flood"))
    await Flood.RunAsync(studio);
if (parts.Contains("scale"))
    await Scale.RunAsync(studio);
return Report.AllHeld ? 0 : 1;
