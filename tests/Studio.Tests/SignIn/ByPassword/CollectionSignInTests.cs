namespace Studio.Tests.SignIn.ByPassword;

[Trait("Suite", "Quick")]
public sealed class CollectionSignInTests : ServerTest
{
    [Fact]
    public async Task Register_signs_in_and_the_token_has_the_documented_claims()
    {
        var reply = await Anonymous
            .PostAsync("/api/auth/users/register", new { email = UserEmail, password = Password })
            .Expect(200);

        Assert.Equal((reply["data.id"], UserEmail), (reply["data.record.id"], reply["data.email"]));
        var claims = Jwt.Claims(reply["data.token"]);
        Assert.Equal(
            ("user", reply["data.id"], "users"),
            ($"{claims["aud"]}", $"{claims["id"]}", $"{claims["collection"]}")
        );
        Assert.False(claims.ContainsKey("anonymous"));
        var me = await Anonymous.WithToken(reply["data.token"]).GetAsync("/api/auth/me").Expect(200);
        Assert.Equal((reply["data.id"], "user", $"{claims["exp"]}"), (me["data.id"], me["data.aud"], me["data.exp"]));
    }

    [Fact]
    public async Task Collections_are_separate_pools()
    {
        await Server.CreateCollectionAsync("staff");
        var user = await Server.RegisterAsync();

        var refused = await Server.TryCollectionLoginAsync(collection: "staff").Expect(401, "invalid_credentials");
        Assert.Equal("401", refused["code"]);
        var staff = await Anonymous
            .PostAsync("/api/auth/staff/register", new { email = UserEmail, password = Password })
            .Expect(200);
        Assert.NotEqual(user.Id, staff["data.id"]);
        await user.Api.GetAsync($"/api/records/staff/{staff["data.id"]}").Expect(401);
    }

    [Fact]
    public async Task Only_auth_collections_take_passwords_and_the_admins_are_out_of_reach()
    {
        var admin = await Server.AdminAsync();
        var adminId = (await admin.GetAsync("/api/admin/auth/me"))["data.id"];

        await Server.TryCollectionLoginAsync(collection: "nothing").Expect(404, "collection_not_found");
        await Server.TryCollectionLoginAsync(collection: "vault_users").Expect(422, "not_an_auth_collection");
        await Server.TryCollectionLoginAsync(AdminEmail, collection: "_admins").Expect(404);
        await Anonymous
            .PostAsync("/api/auth/_admins/register", new { email = UserEmail, password = Password })
            .Expect(404);
        await admin.GetAsync("/api/admin/users/_admins").Expect(404);
        await admin.GetAsync($"/api/records/users/{adminId}").Expect(404);
        await admin.PatchAsync($"/api/admin/users/users/{adminId}", new { disabled = true }).Expect(404);
    }

    [Fact]
    public async Task Refresh_moves_the_session_forward_by_the_refresh_window()
    {
        await Server.SetAsync(("auth.user.window_seconds", 100), ("auth.refresh.window_seconds", 1000));
        await Server.RegisterAsync();
        var first = Anonymous.WithToken(await Server.CollectionTokenAsync());

        Server.Clock.Advance(TimeSpan.FromSeconds(99));
        var token = (await first.PostAsync("/api/auth/refresh").Expect(200))["data.token"];
        Assert.Equal((1000, "users"), (Jwt.LifetimeSeconds(token), $"{Jwt.Claims(token)["collection"]}"));

        Server.Clock.Advance(TimeSpan.FromSeconds(999));
        await first.PostAsync("/api/auth/refresh").Expect(401, "token_expired");
        await Anonymous.WithToken(token).GetAsync("/api/auth/me").Expect(200);
    }

    [Fact]
    public async Task An_admin_refreshes_for_the_shorter_of_the_two_windows()
    {
        var admin = await Server.AdminAsync();
        async Task<long> RefreshedLifetimeAsync() =>
            Jwt.LifetimeSeconds((await admin.PostAsync("/api/auth/refresh").Expect(200))["data.token"]);

        await Server.SetAsync(("auth.admin.window_seconds", 300));
        Assert.Equal(300, await RefreshedLifetimeAsync());
        await Server.SetAsync(("auth.refresh.window_seconds", 120));
        Assert.Equal(120, await RefreshedLifetimeAsync());
    }

    [Fact]
    public async Task A_token_serves_the_account_routes_of_both_APIs_but_only_its_own_API_refreshes_it()
    {
        var user = await Server.RegisterAsync();

        await Anonymous.WithToken(await Server.CollectionTokenAsync()).MeAsync().Expect(200);
        await user.Api.GetAsync("/api/auth/me").Expect(200);
        await user.Api.PostAsync("/api/auth/refresh").Expect(401, "not_refreshable");
    }

    [Fact]
    public async Task An_admin_renews_a_token_while_the_Collections_API_is_off()
    {
        await Server.SetAsync(("api.collections.enabled", false));

        var renewed = await (await Server.AdminAsync()).PostAsync("/api/admin/auth/refresh").Expect(200);

        await Anonymous.WithToken(renewed["data.token"]).GetAsync("/api/admin/auth/me").Expect(200);
    }

    [Fact]
    public async Task Logout_ends_the_tokens_from_before_a_refresh_too()
    {
        await Server.RegisterAsync();
        var first = Anonymous.WithToken(await Server.CollectionTokenAsync());
        var second = Anonymous.WithToken((await first.PostAsync("/api/auth/refresh"))["data.token"]);

        Assert.Equal("true", (await second.PostAsync("/api/auth/logout").Expect(200))["data.ok"]);

        await first.GetAsync("/api/auth/me").Expect(401);
        await second.GetAsync("/api/auth/me").Expect(401);
    }

    [Fact]
    public async Task Mail_is_no_way_in_for_admins_and_a_code_needs_a_real_address()
    {
        await Server.UseMailServerAsync();
        await Server.SetAsync(("auth.otp.enabled", true));

        await Anonymous.PostAsync("/api/auth/_admins/otp/request", new { email = AdminEmail }).Expect(404);
        await Anonymous.PostAsync("/api/auth/_admins/otp/auth", new { token = "any" }).Expect(404);
        await Anonymous
            .PostAsync("/api/auth/users/otp/auth", new { email = "no address", code = "123456" })
            .Expect(422);

        Assert.Empty(await Server.MailsAsync("sign-in code", to: AdminEmail));
    }
}
