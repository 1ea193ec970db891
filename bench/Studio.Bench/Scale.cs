using System.Diagnostics;
using Microsoft.Data.Sqlite;

namespace Studio.Bench;

/// <summary>The same work with 100,000 and with 1,000,000 accounts, each with a session.</summary>
internal static class Scale
{
    private const string Users = "/api/admin/users/users";

    private static readonly (string Name, Func<int, (string Path, string Expected)> Request)[] Pages =
    [
        ("Overview", _ => ("/api/admin/overview", "sign_ins")),
        ("User list", run => ($"{Users}?page={run + 1}", "@example.com")),
        ("User list by last sign-in", run => ($"{Users}?sort=latest_sign_in_first&page={run + 1}", "@example.com")),
        ("Search for an address", run => ($"{Users}?search=user{run}@example.com", $"user{run}@example.com")),
        ("Search for part of one name", run =>
            ($"{Users}?search=son%20{4321 + run}%20ex", $"person{4321 + run}@example.com")
        ),
        ("Search for part of every name", run => ($"{Users}?search=erson&page={run + 1}", "Person ")),
    ];

    public static async Task RunAsync(StudioUnderTest studio)
    {
        var (smallRates, smallPages) = await MeasureAsync(studio, 100_000);
        var (largeRates, largePages) = await MeasureAsync(studio, 1_000_000);

        string[] rates = ["Token check", "Password sign-in", "Refresh"];
        Console.WriteLine("\n| | 100,000 accounts | 1,000,000 accounts |\n|---|---|---|");
        foreach (var (name, small, large) in rates.Zip(smallRates, largeRates))
            Console.WriteLine($"| {name}, a second | {small.PerSecond:N0} | {large.PerSecond:N0} |");
        foreach (var (page, small, large) in Pages.Zip(smallPages, largePages))
        {
            Console.WriteLine(
                $"| {page.Name}, median (slowest) | {small.Median:N1} ms ({small.Slowest:N0}) | "
                    + $"{large.Median:N1} ms ({large.Slowest:N0}) |"
            );
        }
        Console.WriteLine($"| Database file | | {new FileInfo(studio.DatabasePath).Length / 1024 / 1024:N0} MB |\n");

        foreach (var (name, small, large) in rates.Zip(smallRates, largeRates))
            Report.AtMost($"{name}, slowdown", small.PerSecond / large.PerSecond, 1.25);
        foreach (var (page, small, large) in Pages.Zip(smallPages, largePages))
            Report.AtMost($"{page.Name}, slowdown", large.Median / small.Median, 2);
    }

    private static async Task<(Measurement[] Rates, List<(double Median, double Slowest)> Pages)> MeasureAsync(
        StudioUnderTest studio,
        int accounts
    )
    {
        await GrowAsync(studio.DatabasePath, accounts);
        var rates = await Load.CompareAsync(studio.TokenCheck, studio.SignIn, studio.Refresh);

        var pages = new List<(double, double)>();
        foreach (var (_, request) in Pages)
        {
            var times = new List<double>();
            for (var run = 0; run < 101; run++)
            {
                var ((path, expected), clock) = (request(run), Stopwatch.StartNew());
                var reply = await studio.Server.CallAsync(path, token: studio.AdminToken);
                times.Add(clock.Elapsed.TotalMilliseconds);
                if (!$"{reply}".Contains(expected, StringComparison.Ordinal))
                    throw new InvalidOperationException($"The reply to {path} lacks {expected}.");
            }
            pages.Add((times.Order().ElementAt(times.Count / 2), times.Max()));
        }
        return (rates, pages);
    }

    /// <summary>
    /// Copies one real account and its session, with random ids so that the live ones end up spread through the
    /// indexes.
    /// </summary>
    private static async Task GrowAsync(string path, int accounts)
    {
        await using var connection = new SqliteConnection($"Data Source={path};Pooling=false");
        await connection.OpenAsync();
        async Task<string> RunAsync(string sql)
        {
            await using var command = new SqliteCommand(sql, connection);
            return $"{await command.ExecuteScalarAsync()}";
        }
        async Task CopyAsync(string table, string template, Dictionary<string, string> changed)
        {
            var columns = (await RunAsync($"SELECT group_concat(name) FROM pragma_table_info('{table}')")).Split(',');
            var values = columns.Select(column => changed.GetValueOrDefault(column, $"t.\"{column}\""));
            await RunAsync(
                $"INSERT INTO {table} (\"{string.Join("\", \"", columns)}\") SELECT "
                    + $"{string.Join(", ", values)} FROM (SELECT * FROM {table} WHERE {template} LIMIT "
                    + "1) t, filler f"
            );
        }

        await RunAsync("PRAGMA cache_size = -400000");
        for (
            var have = int.Parse(await RunAsync("SELECT count(*) FROM accounts"), provider: null);
            have < accounts;
            have += 25_000
        )
        {
            var last = Math.Min(have + 25_000, accounts) - 1;
            await RunAsync(
                $"""
                CREATE TEMP TABLE filler AS
                WITH RECURSIVE numbers(n) AS (SELECT {have} UNION ALL SELECT n + 1 FROM numbers WHERE n < {last})
                SELECT n, 'person' || n || '@example.com' AS email, 'Person ' || n || ' Example' AS name,
                  printf('%08X-%04X-4000-8000-%012X', abs(random()) % 4294967296, abs(random()) % 65536, n) AS id FROM numbers
                """
            );
            await CopyAsync(
                "accounts",
                "collection = 'users'",
                new()
                {
                    ["id"] = "lower(f.id)",
                    ["email"] = "f.email",
                    ["normalized_email"] = "f.email",
                    ["name"] = "f.name",
                    ["search_text"] = "f.email || ' ' || lower(f.name)",
                    ["created_at"] = "datetime('now', '-' || (f.n % 1051200) || ' minutes')",
                    ["last_sign_in_at"] = "datetime('now', '-' || (abs(random()) % 1051200) || ' minutes')",
                }
            );
            await CopyAsync(
                "sessions",
                "audience = 'Sessions'",
                new() { ["id"] = "f.id", ["account_id"] = "lower(f.id)" }
            );
            await RunAsync("DROP TABLE filler");
        }
        await RunAsync("PRAGMA wal_checkpoint(TRUNCATE)");
    }
}
