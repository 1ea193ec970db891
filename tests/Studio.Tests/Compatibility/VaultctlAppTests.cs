namespace Studio.Tests.Compatibility;

/// <summary>The calls of vaultctl's web app, with the fields that it sends and reads.</summary>
public sealed class VaultctlAppTests : ServerTest
{
    private const string Me = "/api/v1/users/me";

    [Fact]
    public async Task Its_settings_page_reads_and_changes_the_profile_and_ends_a_session()
    {
        var kit = new { recoveryWrappedPrivateKey = "AQE=", recoveryWrappedIdentityPrivateKey = "AQE=" };
        await Server.TryVaultRegisterAsync(more: kit).Expect(201);
        var other = await Server.TryVaultLoginAsync();
        var user = await Server.VaultLoginAsync();
        var stranger = await Server.VaultRegisterAsync("bob@example.com");

        await user.Api.SendAsync("PUT", Me, new { name = "Alice B." }).Expect(200);
        var profile = await user.Api.GetAsync(Me);
        Assert.Equal((user.Id, "Alice B.", "owner"), (profile["id"], profile["name"], profile["role"]));
        Assert.Equal("member", (await stranger.Api.GetAsync(Me))["role"]);

        var sessions = await user.Api.GetAsync($"{Me}/sessions");
        Assert.Equal(2, sessions.Json?.AsArray().Count);
        Assert.Equal(("Laptop", "127.0.0.1"), (sessions["0.deviceName"], sessions["0.ipAddress"]));
        await stranger.Api.DeleteAsync($"{Me}/sessions/{other["sessionId"]}").Expect(404, "NOT_FOUND");
        await user.Api.DeleteAsync($"{Me}/sessions/{other["sessionId"]}").Expect(204);
        await Anonymous.WithToken(other["accessToken"]).GetAsync(Me).Expect(401, "SESSION_EXPIRED");

        Assert.Equal("open", (await Anonymous.GetAsync("/api/v1/config"))["registrationMode"]);
        await Server.SetAsync(("zero_knowledge.registration_mode", "invite"));
        Assert.Equal("invite", (await Anonymous.GetAsync("/api/v1/config"))["registrationMode"]);
    }

    [Fact]
    public async Task Every_refusal_that_it_can_meet_has_a_message_that_it_can_print()
    {
        var user = await Server.VaultRegisterAsync();
        Reply[] refusals =
        [
            await Anonymous.PostAsync("/api/v1/auth/register", new { email = UserEmail, salt = "AQE=" }).Expect(400),
            await Anonymous
                .PostAsync("/api/v1/auth/login", new { email = UserEmail, deviceName = "Laptop" })
                .Expect(400),
            await Anonymous.PostAsync("/api/v1/auth/recovery/verify", new { email = UserEmail }).Expect(404),
            await Anonymous.PostAsync("/api/v1/auth/recovery/reset", new { email = UserEmail }).Expect(404),
            await user.Api.PostAsync("/api/v1/auth/totp/setup").Expect(404),
            await user.Api.GetAsync("/api/v1/notifications").Expect(404),
        ];

        Assert.All(refusals, refusal => Assert.NotEmpty(refusal["error.message"]));
        var withCustomField = new
        {
            email = UserEmail,
            password = Password,
            publicKey = "mine",
        };
        Assert.NotEmpty((await Anonymous.PostAsync("/api/v1/auth/register", withCustomField))["access_token"]);
    }
}
