using System.Text.Json;

namespace Studio.Bench;

internal static class PeerComparison
{
    private static readonly object Credentials = new
    {
        name = "User",
        email = "user@example.com",
        password = Workspace.Password,
    };

    public static async Task RunAsync(Workspace workspace, StudioUnderTest studio)
    {
        await CompareStartsAsync(workspace, studio);
        using var ceiling = await RunningServer.StartPeerAsync("ceiling", "", "/json");
        using var identity = await RunningServer.StartPeerAsync("identity", workspace.PathOf("identity.db"), "/ready");
        using var betterAuth = await RunningServer.StartAsync(
            "node",
            port =>
                [Workspace.InRepository("bench/better-auth/server.mjs"), $"{port}", workspace.PathOf("better-auth.db")],
            "/api/auth/ok",
            new() { ["NODE_ENV"] = "production" }
        );

        // The peers have one user each, which if anything helps them: their slow hashes would make a thousand take
        // minutes.
        await identity.CallAsync("/register", Credentials);
        var first = await identity.CallAsync("/login", Credentials);
        var pairs = new List<(string Access, string Refresh)>();
        while (pairs.Count < StudioUnderTest.Users)
        {
            var reply = await identity.CallAsync("/refresh", new { refreshToken = $"{first?["refreshToken"]}" });
            pairs.Add(($"{reply?["accessToken"]}", $"{reply?["refreshToken"]}"));
        }
        var betterAuthToken = $"{(await betterAuth.CallAsync("/api/auth/sign-up/email", Credentials))?["token"]}";
        var body = workspace.Save([JsonSerializer.Serialize(Credentials)]);

        var checks = await Load.CompareAsync(
            studio.TokenCheck,
            studio.Health,
            new(ceiling, "/json", 32, "bearer", workspace.Save([])),
            TokenCheck(identity, "/manage/info", [.. pairs.Select(pair => pair.Access)], workspace),
            TokenCheck(betterAuth, "/api/auth/get-session", [betterAuthToken], workspace)
        );
        var signIns = await Load.CompareAsync(
            studio.SignIn,
            new(ceiling, "/hash", 4, "bodies", body, "verified"),
            new(identity, "/login", 4, "bodies", body, "accessToken"),
            new(betterAuth, "/api/auth/sign-in/email", 4, "bodies", body, "token")
        );
        var refreshes = await Load.CompareAsync(
            studio.Refresh,
            new(identity, "/refresh", 32, "chain", workspace.Save(pairs.Select(pair => pair.Refresh)), "refreshToken")
        );

        Console.WriteLine(
            $"\nRequests a second (processor time for each), median of {Load.Rounds} runs of {Load.Seconds} s\n"
        );
        Console.WriteLine("| Work | Auth Studio | Ceiling | Identity | Better Auth |\n|---|---|---|---|---|");
        Console.WriteLine(
            $"| Token check | {Cell(checks[0])} | {Cell(checks[2])} | {Cell(checks[3])} | {Cell(checks[4])} |"
        );
        Console.WriteLine($"| Password sign-in | {string.Join(" | ", signIns.Select(Cell))} |");
        Console.WriteLine($"| Refresh | {Cell(refreshes[0])} | | {Cell(refreshes[1])} | |");
        Console.WriteLine($"| Our /healthz | {Cell(checks[1])} | | | |\n");
        Report.AtLeast("Token check against Identity", checks[0].PerSecond / checks[3].PerSecond, 5);
        Report.AtLeast("Token check against our /healthz", checks[0].PerSecond / checks[1].PerSecond, 0.55);
        Report.AtLeast("Sign-in against Argon2id alone", signIns[0].PerSecond / signIns[1].PerSecond, 0.9);
        Report.AtLeast("Refresh against Identity", refreshes[0].PerSecond / refreshes[1].PerSecond, 1);
    }

    private static Load TokenCheck(RunningServer peer, string path, string[] tokens, Workspace workspace) =>
        new(peer, path, 32, "bearer", workspace.Save(tokens))
        {
            // Better Auth answers 200 with null for a token that it does not know.
            Verify = async () =>
                _ = (await peer.CallAsync(path, token: tokens[0]))
                    ?.ToJsonString()
                    .Contains("user@example.com", StringComparison.Ordinal)
                    is true
                    ? true
                    : throw new InvalidOperationException($"{path} did not name the user."),
        };

    private static string Cell(Measurement result) => $"{result.PerSecond:N0} ({result.ProcessorMicroseconds:N0} µs)";

    private static async Task CompareStartsAsync(Workspace workspace, StudioUnderTest studio)
    {
        // The first start creates the database, and is left out.
        static async Task<double> MedianAsync(Func<Task<RunningServer>> start)
        {
            var times = new List<double>();
            for (var run = 0; run <= Load.Rounds; run++)
            {
                using var server = await start();
                times.Add(server.TimeToReady.TotalSeconds);
            }
            return times.Skip(1).Order().ElementAt(Load.Rounds / 2);
        }

        var ours = await MedianAsync(() => studio.StartServerAsync("starting"));
        var identity = await MedianAsync(() =>
            RunningServer.StartPeerAsync("identity", workspace.PathOf("starting.db"), "/ready")
        );
        Console.WriteLine($"Start to ready: Auth Studio {ours:N2} s, Identity {identity:N2} s");
    }
}
