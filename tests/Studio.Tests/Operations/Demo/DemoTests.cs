using Studio.Auth.Platform.Runtime;
using Studio.Web.Cli;

namespace Studio.Tests.Operations.Demo;

public sealed class DemoTests : ServerTest
{
    [Fact]
    public async Task The_demo_has_a_month_of_users_who_can_sign_in_and_never_mixes_with_other_data()
    {
        var folder = Path.Combine(Server.DataDirectory, "demo");
        var variables = new Dictionary<string, string> { ["STUDIO_DATA_DIR"] = folder };
        var demo = await DemoCommand.FillAsync(variables);
        await Server.RestartAsync(("STUDIO_DATA_DIR", folder), ("STUDIO_DATABASE_URL", ""));

        var signIn = await Anonymous
            .PostAsync("/api/admin/auth/login", new { email = demo.OwnerEmail, password = demo.Password })
            .Expect(200);
        var users = await Anonymous
            .WithToken(signIn["data.token"])
            .GetAsync("/api/admin/users/users?sort=oldest_first&perPage=500")
            .Expect(200);
        Assert.Equal(
            demo.Users,
            users
                .Each("data", "email")
                .Count(email =>
                    email.StartsWith("demo-", StringComparison.Ordinal)
                    && email.EndsWith("@example.com", StringComparison.Ordinal)
                )
        );
        Assert.InRange(
            Server.Clock.GetUtcNow() - DateTimeOffset.FromUnixTimeSeconds((long)users.Find("data.0.created")!),
            TimeSpan.FromDays(25),
            TimeSpan.FromDays(30)
        );
        Assert.Equal(
            "3",
            (await Anonymous.WithToken(signIn["data.token"]).GetAsync("/api/admin/organizations").Expect(200))[
                "totalItems"
            ]
        );
        Assert.InRange(
            await Server.InDatabaseAsync(db =>
                Microsoft.EntityFrameworkCore.EntityFrameworkQueryableExtensions.CountAsync(db.Sessions)
            ),
            50,
            500
        );
        await Server.LoginAsync(users["data.0.email"], demo.Password);

        Assert.Contains(
            "is not empty",
            (await Assert.ThrowsAsync<StartupException>(() => DemoCommand.FillAsync(variables))).Message,
            StringComparison.Ordinal
        );
    }
}
