using System.Globalization;
using CsvHelper;
using Studio.Data.Entities;

namespace Studio.Tests.Administration.Logs;

public sealed class LogExportTests : ServerTest
{
    [Fact]
    public async Task Formulas_stay_text_and_an_export_is_itself_on_record()
    {
        string[] agents = ["=1+1", "+1", "-1", "@SUM(A1)", "=\"a\",\"b\"", "plain;=1, \"quoted\""];
        foreach (var agent in agents)
        {
            await Anonymous
                .With("User-Agent", agent)
                .PostAsync("/api/v1/auth/login", new { email = "=cmd@example.com", password = Password })
                .Expect(401);
        }

        Assert.Equal(
            [.. agents[..^1].Select(agent => $"'{agent}"), agents[^1]],
            (await ColumnAsync("audit/export?action=sign_in.failed", "user_agent")).AsEnumerable().Reverse()
        );
        Assert.All(await ColumnAsync("audit/export?action=sign_in.failed", "target_email"), email =>
            Assert.Equal("'=cmd@example.com", email)
        );
        Assert.Equal(agents.Length, (await ColumnAsync("logs/export?failed=true", "path")).Count);
        Assert.Equal(3, (await Server.AuditAsync("admin.log_exported")).Count);
    }

    [Fact]
    public async Task An_export_holds_every_match_once_across_batches()
    {
        var start = Server.Clock.GetUtcNow().AddDays(-1);
        await Server.InDatabaseAsync(db =>
        {
            db.AddRange(
                Enumerable
                    .Range(0, 2500)
                    .Select(second => new AuditEvent
                    {
                        At = start.AddSeconds(second).UtcDateTime,
                        Action = "account.updated",
                        ActorType = ActorType.System,
                        TargetId = $"{second}",
                    })
            );
            return db.SaveChangesAsync();
        });

        var from = start.ToUnixTimeSeconds();
        var targets = await ColumnAsync(
            $"audit/export?actor_type=system&from={from + 100}&until={from + 2400}",
            "target_id"
        );

        Assert.Equal(
            Enumerable.Range(100, 2300),
            targets.Select(target => int.Parse(target, CultureInfo.InvariantCulture)).Order()
        );
    }

    private async Task<List<string>> ColumnAsync(string path, string column)
    {
        var reply = await (await Server.AdminAsync()).GetAsync($"/api/admin/{path}").Expect(200);
        using var csv = new CsvReader(new StringReader(reply.Body), CultureInfo.InvariantCulture);
        await csv.ReadAsync();
        csv.ReadHeader();
        var cells = new List<string>();
        while (await csv.ReadAsync())
            cells.Add(csv.GetField(column) ?? "");
        return cells;
    }
}
