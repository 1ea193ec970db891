using System.Text.Json;

namespace Studio.Bench;

/// <summary>
/// Auth Studio with its default settings, but for the per-client rate limit, and with 1,000 signed-in users.
/// </summary>
/// <param name="databaseUrl">Empty for SQLite.</param>
internal sealed class StudioUnderTest(Workspace workspace, string databaseUrl) : IDisposable
{
    public const int Users = 1000;

    private const string Api = "/api/v1/auth";

    public RunningServer Server { get; private set; } = null!;
    public string DatabasePath => workspace.PathOf("studio/studio.db");
    public string AdminToken { get; private set; } = "";
    public long IdleMegabytes { get; private set; }
    public Load Health => new(Server, "/healthz", 32, "bearer", workspace.Save([]));
    public Load TokenCheck { get; private set; } = null!;
    public Load SignIn { get; private set; } = null!;
    public Load Refresh { get; private set; } = null!;

    public static async Task<StudioUnderTest> StartAsync(Workspace workspace, string databaseUrl = "")
    {
        var studio = new StudioUnderTest(workspace, databaseUrl);
        studio.Server = await studio.StartServerAsync("studio");
        try
        {
            await studio.SignUpAsync();
            return studio;
        }
        catch
        {
            studio.Dispose();
            throw;
        }
    }

    public Task<RunningServer> StartServerAsync(string folder) =>
        RunningServer.StartAsync(
            "dotnet",
            port =>
                [
                    Workspace.InRepository("src/Studio.Web/bin/Release/net10.0/Studio.Web.dll"),
                    "--urls",
                    $"http://127.0.0.1:{port}",
                ],
            "/readyz",
            new()
            {
                ["STUDIO_DATA_DIR"] = workspace.PathOf(folder),
                ["STUDIO_DATABASE_URL"] = databaseUrl,
                ["STUDIO_SETTING_RATE_LIMIT_ENABLED"] = "false",
                ["STUDIO_SETTING_ACCESS_TOKEN_TTL_SECONDS"] = "7200",
            }
        );

    public void Dispose() => Server.Dispose();

    private static object Credentials(int user) =>
        new { email = $"user{user}@example.com", password = Workspace.Password };

    private async Task SignUpAsync()
    {
        await Server.CallAsync("/api/admin/setup", Credentials(-1));
        AdminToken = $"{(await Server.CallAsync("/api/admin/auth/login", Credentials(-1)))?["data"]?["token"]}";
        await Task.Delay(TimeSpan.FromSeconds(3));
        IdleMegabytes = Server.MemoryMegabytes;

        var pairs = new (string Access, string Refresh)[Users];
        await Parallel.ForAsync(0, Users, new ParallelOptions { MaxDegreeOfParallelism = 4 }, async (user, _) =>
        {
            var reply = await Server.CallAsync($"{Api}/register", Credentials(user));
            pairs[user] = ($"{reply?["access_token"]}", $"{reply?["refresh_token"]}");
        });

        TokenCheck = new(Server, $"{Api}/me", 32, "bearer", workspace.Save(pairs.Select(pair => pair.Access)))
        {
            Verify = async () =>
            {
                foreach (var (pair, user) in pairs.Select((pair, user) => (pair, user)))
                {
                    if (
                        $"{(await Server.CallAsync($"{Api}/me", token: pair.Access))?["email"]}"
                        != $"user{user}@example.com"
                    )
                    {
                        throw new InvalidOperationException("A token check named the wrong user.");
                    }
                }
            },
        };
        SignIn = new(
            Server,
            $"{Api}/login",
            4,
            "bodies",
            workspace.Save(Enumerable.Range(0, Users).Select(user => JsonSerializer.Serialize(Credentials(user)))),
            "access_token"
        );
        Refresh = new(
            Server,
            $"{Api}/refresh",
            32,
            "chain",
            workspace.Save(pairs.Select(pair => pair.Refresh)),
            "refresh_token"
        );
    }
}
