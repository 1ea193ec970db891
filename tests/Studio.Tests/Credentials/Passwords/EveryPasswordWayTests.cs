using System.Text;

namespace Studio.Tests.Credentials.Passwords;

public sealed class EveryPasswordWayTests
{
    private const string Common = "secret123";
    private const string Composed = "gr\u00fcne-\u00c4pfel-4471";

    [Fact]
    public async Task With_every_check_on_each_way_refuses_weak_passwords_and_then_takes_a_good_one_in_any_form()
    {
        await using var breaches = await RecordingEndpoint.StartAsync();
        breaches.Answer = BreachService.Listing(BreachService.Leaked);
        (string, string)[] strict =
        [
            (TestServer.BreachApiVariable, breaches.Url),
            ("STUDIO_SETTING_PASSWORD_CHECK_BREACHED", "true"),
            ("STUDIO_SETTING_PASSWORD_REFUSE_COMMON", "everywhere"),
        ];

        await ForEachWayAsync(strict, async (server, way, email, set) =>
        {
            Assert.Contains("too common", await set(Common), StringComparison.Ordinal);
            Assert.Contains("too close to the email address", await set(email), StringComparison.Ordinal);
            Assert.Contains("data breach", await set(BreachService.Leaked), StringComparison.Ordinal);
            Assert.False(await way.SignsInAsync(server, email, BreachService.Leaked));

            await set(Composed.Normalize(NormalizationForm.FormD));
            Assert.True(await way.SignsInAsync(server, email, Composed));
        });
    }

    [Fact]
    public Task By_default_only_the_pages_refuse_a_common_password() =>
        ForEachWayAsync([], async (server, way, email, set) =>
        {
            Assert.Equal(way.IsPage, (await set(Common)).Contains("too common", StringComparison.Ordinal));
            Assert.Equal(!way.IsPage, await way.SignsInAsync(server, email, Common));
        });

    private static async Task ForEachWayAsync(
        (string, string)[] variables,
        Func<TestServer, PasswordWay, string, SetPassword, Task> check
    )
    {
        var problems = new List<string>();
        async Task TryAsync(TestServer server, PasswordWay way, string email)
        {
            if (
                await Record.ExceptionAsync(async () =>
                    await check(server, way, email, await way.PrepareAsync(server, email))
                ) is
                { } problem
            )
            {
                problems.Add($"{way.Name}: {problem}");
            }
        }

        foreach (var way in PasswordWays.SetUp)
        {
            await using var empty = await TestServer.StartAsync(variables);
            await TryAsync(empty, way, "marguerite@example.com");
        }

        await using var server = await TestServer.StartAsync(variables);
        await server.UseMailServerAsync();
        await server.SetAsync(("auth.anonymous.enabled", true));
        foreach (var (number, way) in PasswordWays.AfterSetUp.Index())
            await TryAsync(server, way, $"marguerite{number}@example.com");

        Assert.True(problems.Count == 0, string.Join("\n\n", problems));
    }
}
