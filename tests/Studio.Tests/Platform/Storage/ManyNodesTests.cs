using Microsoft.EntityFrameworkCore;
using Studio.Auth.Platform.Secrets;
using Studio.Data;
using Studio.Data.Entities;

namespace Studio.Tests.Platform.Storage;

public sealed class ManyNodesTests
{
    private const string Jwks = "/.well-known/jwks.json";
    private const string PublicUrl = "http://127.0.0.1";

    public ManyNodesTests() => Assert.SkipUnless(TestStorage.UsesPostgres, "Many nodes need PostgreSQL.");

    [Fact]
    public async Task Two_processes_that_start_together_serve_as_one()
    {
        await using var storage = await TestStorage.CreateAsync();
        await using var mail = await TestMailServer.StartAsync();
        Dictionary<string, string> shared = new(storage.Variables)
        {
            ["STUDIO_MASTER_KEY"] = MasterKey.GenerateText(),
            ["STUDIO_PUBLIC_URL"] = PublicUrl,
            ["STUDIO_SETTING_RATE_LIMIT_RULES"] = "[]",
            ["STUDIO_SETTING_RATE_LIMIT_USER_WRITES"] = "0",
            ["STUDIO_SETTING_LOCKOUT_MAX_ATTEMPTS"] = "3",
            ["STUDIO_SETTING_SMTP_HOST"] = "127.0.0.1",
            ["STUDIO_SETTING_SMTP_PORT"] = $"{mail.Port}",
        };
        ServerProcess Start(string name) =>
            new(
                new Dictionary<string, string>(shared)
                {
                    ["STUDIO_DATA_DIR"] = Path.Combine(storage.DataDirectory, name),
                },
                "--urls",
                "http://127.0.0.1:0"
            );
        await using ServerProcess one = Start("one"),
            other = Start("other");
        ApiClient[] nodes = [new(await one.WaitUntilServingAsync()), new(await other.WaitUntilServingAsync())];
        using var database = DatabaseLocation.Postgres(shared["STUDIO_DATABASE_URL"]);
        await using var db = database.Open();

        Assert.Equal(
            db.Database.GetMigrations(),
            await db.Database.GetAppliedMigrationsAsync(TestContext.Current.CancellationToken)
        );
        var keySets = await Task.WhenAll(nodes.Select(node => node.GetAsync(Jwks)));
        Assert.Equal(["EC", "RSA"], keySets[0].Each("keys", "kty"));
        Assert.Equal(keySets[0].Body, keySets[1].Body);

        var setupKey = one.Output.Single(line => line.Contains("setup?key=", StringComparison.Ordinal)).Split("key=")[
            1
        ];
        await nodes[1]
            .With("X-Setup-Key", setupKey)
            .PostAsync("/api/admin/setup", new { email = AdminEmail, password = Password })
            .Expect(200);

        await RevocationAndRefreshAreSharedAsync(nodes);
        await LockoutIsCountedOnceAsync(nodes);
        await EachMailIsSentOnceAndItsTicketUsedOnceAsync(nodes, mail, db);
        await AnAdminsCookieWorksOnBothAsync(nodes);
        await SettingsAndKeysArriveAsync(nodes);
    }

    // Processes have real clocks, so the time limit is shown here, on clocks that move by two seconds and no further.
    [Fact]
    public async Task A_setting_and_a_signing_key_reach_another_node_within_two_seconds()
    {
        var masterKey = ("STUDIO_MASTER_KEY", MasterKey.GenerateText());
        await using var one = await TestServer.StartAsShippedAsync(masterKey);
        await using var other = await TestServer.StartAsShippedAsync(
            masterKey,
            ("STUDIO_DATABASE_URL", one.Variables["STUDIO_DATABASE_URL"])
        );
        await other.RegisterAsync();

        await one.SetAsync(("access_token_ttl_seconds", 77));
        var next = (await (await one.AdminAsync()).PostAsync("/api/admin/security/rotate-signing-key").Expect(200))[
            "data.0.kid"
        ];
        other.Clock.Advance(TimeSpan.FromSeconds(2));

        await Eventually.HoldsAsync("the setting arrives", async () =>
            (await other.TryLoginAsync())["expires_in"] == "77"
        );
        await Eventually.HoldsAsync("the key arrives", async () =>
            (await other.Anonymous.GetAsync(Jwks)).Each("keys", "kid").Contains(next)
        );
    }

    private static Task<Reply> RegisterAsync(ApiClient node, string email) =>
        node.PostAsync("/api/v1/auth/register", new { email, password = Password }).Expect(201);

    private static async Task RevocationAndRefreshAreSharedAsync(ApiClient[] nodes)
    {
        var user = await RegisterAsync(nodes[0], UserEmail);
        await nodes[1].WithToken(user["access_token"]).MeAsync().Expect(200);

        var refreshes = await AtOnceAsync(10, index =>
            nodes[index % 2].PostAsync("/api/v1/auth/refresh", new { refresh_token = user["refresh_token"] })
        );
        Assert.Single(refreshes, reply => reply.Status == 200);
        Assert.Equal(9, refreshes.Count(reply => reply.Status == 401));

        var session = await nodes[0]
            .PostAsync("/api/v1/auth/login", new { email = UserEmail, password = Password })
            .Expect(200);
        await nodes[1].WithToken(session["access_token"]).MeAsync().Expect(200);
        await nodes[0].WithToken(session["access_token"]).PostAsync("/api/v1/auth/logout").Expect(200);
        await nodes[1].WithToken(session["access_token"]).MeAsync().Expect(401, "session_ended");
    }

    private static async Task LockoutIsCountedOnceAsync(ApiClient[] nodes)
    {
        var guesses = await AtOnceAsync(12, index =>
            nodes[index % 2].PostAsync("/api/v1/auth/login", new { email = UserEmail, password = $"guess {index}" })
        );

        Assert.Equal(
            (3, 9),
            (guesses.Count(reply => reply.Status == 401), guesses.Count(reply => reply.Status == 429))
        );
    }

    private static async Task EachMailIsSentOnceAndItsTicketUsedOnceAsync(
        ApiClient[] nodes,
        TestMailServer mail,
        StudioDb db
    )
    {
        var addresses = Enumerable.Range(0, 12).Select(index => $"user{index}@example.com").ToList();
        await AtOnceAsync(addresses.Count, index => RegisterAsync(nodes[index % 2], addresses[index]));
        await Eventually.HoldsAsync("the outbox empties", async () =>
            !await db.Outbox.AnyAsync(message => message.Status == OutboxStatus.Queued)
        );

        Assert.All(addresses, address => Assert.Single(mail.Received, received => received.To == address));
        var token = mail.Received.Single(received => received.To == addresses[0]).Token;
        var uses = await AtOnceAsync(10, index =>
            nodes[index % 2].PostAsync("/api/v1/auth/verify-email", new { token })
        );
        Assert.Equal((1, 9), (uses.Count(reply => reply.Status == 200), uses.Count(reply => reply.Status == 400)));
    }

    private static async Task AnAdminsCookieWorksOnBothAsync(ApiClient[] nodes)
    {
        var browser = new FormBrowser(nodes[0].BaseUrl);
        await browser
            .OpenAsync("/studio/sign-in")
            .SubmitAsync("Sign in", ("Email", AdminEmail), ("Password", Password));

        await nodes[1].GetAsync("/studio/users").Expect(302);
        await nodes[1]
            .With("Cookie", browser.Cookies.GetCookieHeader(new($"{nodes[0].BaseUrl}/studio/users")))
            .GetAsync("/studio/users")
            .Expect(200);
    }

    private static async Task SettingsAndKeysArriveAsync(ApiClient[] nodes)
    {
        var admin = nodes[0]
            .WithToken(
                (
                    await nodes[1]
                        .PostAsync("/api/admin/auth/login", new { email = AdminEmail, password = Password })
                        .Expect(200)
                )["data.token"]
            );
        await admin.PatchAsync("/api/admin/settings", new { access_token_ttl_seconds = 77 }).Expect(200);
        var next = (await admin.PostAsync("/api/admin/security/rotate-signing-key").Expect(200))["data.0.kid"];

        await Eventually.HoldsAsync("the setting arrives", async () =>
            (await nodes[1].PostAsync("/api/v1/auth/login", new { email = "user1@example.com", password = Password }))[
                "expires_in"
            ] == "77"
        );
        await Eventually.HoldsAsync("the key arrives", async () =>
            (await nodes[1].GetAsync(Jwks)).Each("keys", "kid").Contains(next)
        );
    }
}
