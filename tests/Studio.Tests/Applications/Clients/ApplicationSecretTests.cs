using Studio.Tests.Applications.Oidc;

namespace Studio.Tests.Applications.Clients;

public sealed class ApplicationSecretTests : OidcTest
{
    [Fact]
    public async Task Both_secrets_work_on_every_endpoint_until_the_overlap_ends()
    {
        var admin = await Server.AdminAsync();
        var tokens = await App.TokensAsync(Browser);

        var replaced = await ReplaceAsync(overlapSeconds: 600);

        var end = Server.Clock.GetUtcNow().AddSeconds(600).ToUnixTimeSeconds();
        Assert.Equal($"{end}", (await admin.GetAsync(App.AdminPath))["data.previous_secret_expires"]);
        Server.Clock.Advance(TimeSpan.FromSeconds(599));
        Assert.True(await App.IsActiveAsync(tokens["access_token"]));
        tokens = await App.RefreshAsync(tokens).Expect(200);
        tokens = await replaced.RefreshAsync(tokens).Expect(200);
        await TryAsync(App with { Secret = "neither of them" }).Expect(401, "invalid_client");

        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await App.RefreshAsync(tokens).Expect(401, "invalid_client");
        await App.PostAsync("revoke", ("token", tokens["refresh_token"])).Expect(401, "invalid_client");
        await replaced.RefreshAsync(tokens).Expect(200);
        Assert.Null((await admin.GetAsync(App.AdminPath)).Find("data.previous_secret_expires"));
    }

    [Fact]
    public async Task An_owner_can_end_the_overlap_early()
    {
        var admin = await Server.AdminAsync();
        var (_, support) = await Server.AddAdminAsync("support@example.com", "support");
        var replaced = await ReplaceAsync(overlapSeconds: 600);

        await support.DeleteAsync($"{App.AdminPath}/previous-secret").Expect(403);
        await TryAsync(App).Expect(200);
        await admin.DeleteAsync($"{App.AdminPath}/previous-secret").Expect(200);
        await admin.DeleteAsync($"{App.AdminPath}/previous-secret").Expect(200);

        await TryAsync(App).Expect(401, "invalid_client");
        await TryAsync(replaced).Expect(200);
        Assert.Single(await Server.AuditAsync("application.previous_secret_ended"));
    }

    [Fact]
    public async Task There_are_never_more_than_two_secrets_and_a_replacement_with_no_overlap_leaves_one()
    {
        var second = await ReplaceAsync(overlapSeconds: 600);
        var third = await ReplaceAsync(overlapSeconds: 600);
        await TryAsync(App).Expect(401, "invalid_client");
        await TryAsync(second).Expect(200);

        var fourth = await ReplaceAsync(overlapSeconds: null);

        await TryAsync(second).Expect(401, "invalid_client");
        await TryAsync(third).Expect(401, "invalid_client");
        await TryAsync(fourth).Expect(200);
    }

    [Fact]
    public async Task A_bad_overlap_is_named_and_changes_nothing()
    {
        var admin = await Server.AdminAsync();
        foreach (var overlap in new object[] { -1, (90 * 86_400) + 1, long.MaxValue, "a day" })
        {
            var refused = await admin
                .PostAsync($"{App.AdminPath}/secret", new { overlap_seconds = overlap })
                .Expect(422, "invalid_input");
            Assert.Contains("overlap_seconds", refused.Body, StringComparison.Ordinal);
        }

        await TryAsync(App).Expect(200);
        Assert.Empty(await Server.AuditAsync("application.secret_rotated"));
    }

    private static Task<Reply> TryAsync(TestApplication application) =>
        application.PostAsync("token", ("grant_type", "client_credentials"));

    private async Task<TestApplication> ReplaceAsync(int? overlapSeconds)
    {
        var reply = await (await Server.AdminAsync())
            .PostAsync($"{App.AdminPath}/secret", new { overlap_seconds = overlapSeconds })
            .Expect(200);
        return App with { Secret = reply["data.client_secret"] };
    }
}
