using Studio.Auth.Administration.Admins;

namespace Studio.Tests.Administration.Admins;

public sealed class SetupTests : ServerTest
{
    protected override bool RunsAsShipped => true;

    [Fact]
    public async Task Setup_succeeds_once_however_many_try_together_and_never_reopens()
    {
        Assert.Equal("false", (await Anonymous.GetAsync("/api/admin/setup/status"))["data.has_admin"]);
        var key = await KeyAsync();

        var replies = await AtOnceAsync(6, index => SetUpAsync(Anonymous, $"owner{index}@example.com"));

        var winner = Assert.Single(replies, reply => reply.Status == 200);
        Assert.Equal(5, replies.Count(reply => reply is { Status: 400, ErrorCode: "setup_done" }));
        await Server.RestartAsync();
        await SetUpAsync(Anonymous.With("X-Setup-Key", key)).Expect(400, "setup_done");
        var me = await Anonymous
            .WithToken(await Server.AdminTokenAsync(winner["data.email"]))
            .GetAsync("/api/admin/auth/me")
            .Expect(200);
        Assert.Equal((winner["data.id"], "admin", "owner"), (me["data.id"], me["data.aud"], me["data.role"]));
    }

    [Fact]
    public async Task A_request_that_may_not_come_from_this_machine_needs_the_key()
    {
        (string, string)[] signs =
        [
            ("X-Forwarded-For", "127.0.0.1"),
            ("Forwarded", "for=127.0.0.1"),
            ("Host", "rebound.example"),
            ("Origin", "https://site.example"),
            ("Origin", "null"),
        ];

        foreach (var (header, value) in signs)
        {
            await SetUpAsync(Anonymous.With(header, value).With("X-Setup-Key", "a guess"))
                .Expect(403, "setup_key_required");
        }

        await SetUpAsync(Anonymous.With("X-Forwarded-For", "203.0.113.9").With("X-Setup-Key", await KeyAsync()))
            .Expect(200);
    }

    [Fact]
    public async Task The_key_is_needed_after_thirty_minutes()
    {
        Server.Clock.Advance(TimeSpan.FromMinutes(30) - TimeSpan.FromSeconds(1));
        await SetUpAsync(Anonymous, "not an address").Expect(422, "invalid_email");

        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await SetUpAsync(Anonymous).Expect(403, "setup_key_required");
    }

    [Fact]
    public async Task The_key_is_needed_when_the_public_address_is_not_loopback()
    {
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", "https://auth.example.com"));

        await SetUpAsync(Anonymous).Expect(403, "setup_key_required");
    }

    private async Task<string> KeyAsync() => Assert.IsType<string>(await Server.Service<FirstAdminSetup>().KeyAsync());

    private static Task<Reply> SetUpAsync(ApiClient client, string email = AdminEmail) =>
        client.PostAsync("/api/admin/setup", new { email, password = Password });
}
