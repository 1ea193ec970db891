using Studio.Auth.Operations.Retention;

namespace Studio.Tests.SignIn.SignUp;

public sealed class GuestTests : ServerTest
{
    private const string Promote = "/api/auth/users/promote";

    [Fact]
    public async Task Guests_are_off_by_default_and_refresh_keeps_them_guests()
    {
        await Anonymous.PostAsync("/api/auth/users/anonymous").Expect(422, "method_disabled");
        var (reply, guest) = await GuestAsync();

        var refreshed = (await guest.PostAsync("/api/auth/refresh").Expect(200))["data.token"];

        Assert.Matches(@"^anon_[0-9a-f]{16}@anonymous\.invalid$", reply["data.record.email"]);
        foreach (var token in new[] { reply["data.token"], refreshed })
            Assert.Equal((true, 30 * 86400), ((bool?)Jwt.Claims(token)["anonymous"], Jwt.LifetimeSeconds(token)));
    }

    [Fact]
    public async Task Promotion_keeps_the_id_and_data_and_a_taken_address_leaves_the_guest_as_they_were()
    {
        await Server.UseMailServerAsync();
        await Server.RegisterAsync("taken@example.com");
        var (created, guest) = await GuestAsync();
        await guest.PatchAsync($"/api/records/users/{created["data.record.id"]}", new { cart = 3 }).Expect(200);

        await guest
            .PostAsync(Promote, new { email = "TAKEN@example.com", password = Password })
            .Expect(409, "email_taken");
        await guest.PostAsync(Promote, new { email = UserEmail, password = "short" }).Expect(422);
        Assert.Equal("true", (await guest.GetAsync("/api/auth/me").Expect(200))["data.anonymous"]);
        var promoted = await guest.PostAsync(Promote, new { email = UserEmail, password = Password }).Expect(200);

        Assert.Equal(
            (created["data.record.id"], "3", "false", "false"),
            (
                promoted["data.record.id"],
                promoted["data.record.cart"],
                promoted["data.record.anonymous"],
                promoted["data.record.verified"]
            )
        );
        Assert.False(Jwt.Claims(promoted["data.token"]).ContainsKey("anonymous"));
        await guest.GetAsync("/api/auth/me").Expect(401);
        await (await Server.LoginAsync())
            .Api.PostAsync(Promote, new { email = "other@example.com", password = Password })
            .Expect(403, "not_a_guest");
        Assert.Single(await Server.MailsAsync("Verify"));
    }

    [Fact]
    public async Task A_guest_is_no_way_around_the_rules_for_registering()
    {
        var fields = new object[]
        {
            new
            {
                name = "email",
                type = "email",
                options = new { pattern = @"@example\.com$" },
            },
            new
            {
                name = "team",
                type = "text",
                required = true,
            },
        };
        await (await Server.AdminAsync()).PatchAsync("/api/collections/users", new { fields }).Expect(200);
        var (_, guest) = await GuestAsync();

        var refused = await guest
            .PostAsync(Promote, new { email = "a@other.example", password = Password })
            .Expect(422);
        Assert.Equal((true, "is required"), (refused.Find("details.email") is not null, refused["details.team"]));
        await guest
            .PostAsync("/api/v1/auth/change-password", new { new_password = Password })
            .Expect(403, "guest_account");
        await guest.PostAsync("/api/v1/auth/change-email", new { email = UserEmail }).Expect(403, "guest_account");
        await guest.PostAsync("/api/v1/auth/api-keys", new { name = "forever" }).Expect(403, "guest_account");

        await Server.SetAsync(("registration_open", false));
        await guest
            .PostAsync(
                Promote,
                new
                {
                    email = UserEmail,
                    password = Password,
                    team = "a",
                }
            )
            .Expect(422, "registration_closed");
        await Anonymous.PostAsync("/api/auth/users/anonymous").Expect(422, "registration_closed");
    }

    [Fact]
    public async Task A_guest_whose_token_has_run_out_is_pruned()
    {
        var (_, leaves) = await GuestAsync();
        var (stays, returns) = await GuestAsync();
        Server.Clock.Advance(TimeSpan.FromDays(29));
        await returns.PostAsync("/api/auth/refresh").Expect(200);
        Server.Clock.Advance(TimeSpan.FromDays(1));

        await Server.Service<Pruning>().RunAsync(CancellationToken.None);

        await leaves.GetAsync("/api/auth/me").Expect(401);
        Assert.Equal(
            [stays["data.record.id"]],
            await Server.InDatabaseAsync(db =>
                Task.FromResult(db.Accounts.Where(account => account.IsGuest).Select(account => account.Id).ToList())
            )
        );
    }

    private async Task<(Reply Reply, ApiClient Api)> GuestAsync()
    {
        await Server.SetAsync(("auth.anonymous.enabled", true));
        var reply = await Anonymous.PostAsync("/api/auth/users/anonymous").Expect(200);
        return (reply, Anonymous.WithToken(reply["data.token"]));
    }
}
