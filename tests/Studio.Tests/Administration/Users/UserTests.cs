namespace Studio.Tests.Administration.Users;

public sealed class UserTests : ServerTest
{
    private const string Users = "/api/admin/users/users";

    [Fact]
    public async Task The_list_is_paged_newest_first_and_searched_in_any_case_with_no_wildcards()
    {
        var admin = await Server.AdminAsync();
        foreach (
            var (email, name) in new[]
            {
                ("ann@example.com", "Åsa Öberg"),
                ("b_b@example.com", "100% Bob"),
                ("cat@bücher.example", "Cat"),
            }
        )
        {
            await admin.PostAsync(Users, new { email, name }).Expect(200);
            Server.Clock.Advance(TimeSpan.FromSeconds(1));
        }
        async Task<List<string>> SearchAsync(string text) =>
            (await admin.GetAsync($"{Users}?search={Uri.EscapeDataString(text)}").Expect(200)).Each("data", "email");

        var page = await admin.GetAsync($"{Users}?page=2&perPage=2").Expect(200);

        Assert.Equal(["ann@example.com"], page.Each("data", "email"));
        Assert.Equal(("2", "2", "3", "2"), (page["page"], page["perPage"], page["totalItems"], page["totalPages"]));
        Assert.Equal(["ann@example.com"], await SearchAsync("ÖBERG"));
        Assert.Equal(["ann@example.com"], await SearchAsync("O\u0308berg"));
        Assert.Empty(await SearchAsync("zz\uFFFE"));
        Assert.Equal(["ann@example.com"], await SearchAsync(page["data.0.id"]));
        Assert.Equal(["b_b@example.com"], await SearchAsync("_"));
        Assert.Equal(["b_b@example.com"], await SearchAsync("%"));
        Assert.Equal(["cat@bücher.example"], await SearchAsync("cat@xn--bcher-kva.example"));
        await admin.PostAsync(Users, new { email = "joann@example.com" }).Expect(200);
        Assert.Equal(["ann@example.com"], await SearchAsync("Ann@example.com"));
        Assert.Equal(["joann@example.com", "ann@example.com"], await SearchAsync("nn@example.com"));
    }

    [Fact]
    public async Task Filters_and_sorting_pick_the_right_users()
    {
        var admin = await Server.AdminAsync();
        await Server.SetAsync(("lockout_max_attempts", 1));
        await admin
            .PostAsync(
                Users,
                new
                {
                    email = "editor@example.com",
                    roles = new[] { "editor" },
                    verified = true,
                }
            )
            .Expect(200);
        await admin
            .PostAsync(
                Users,
                new
                {
                    email = "off@example.com",
                    disabled = true,
                    roles = new[] { "editors" },
                }
            )
            .Expect(200);
        await Server.RegisterAsync();
        await Server.TryLoginAsync(password: "wrong").Expect(401);
        async Task<List<string>> ListAsync(string query) =>
            (await admin.GetAsync($"{Users}?{query}").Expect(200)).Each("data", "email");

        Assert.Equal(["editor@example.com"], await ListAsync("role=editor"));
        Assert.Equal(["editor@example.com"], await ListAsync("verified=true"));
        Assert.Equal(["off@example.com"], await ListAsync("disabled=true"));
        Assert.Equal([UserEmail], await ListAsync("locked=true"));
        Assert.Equal(UserEmail, (await ListAsync("sort=latest_sign_in_first"))[0]);
        Assert.Equal(UserEmail, (await ListAsync("sort=earliest_sign_in_first"))[^1]);
    }

    [Fact]
    public async Task An_admin_creates_users_while_registration_is_closed()
    {
        await Server.SetAsync(("registration_open", false));
        await Anonymous
            .PostAsync("/api/v1/auth/register", new { email = UserEmail, password = Password })
            .Expect(403, "registration_closed");
        await Anonymous
            .PostAsync("/api/auth/users/register", new { email = UserEmail, password = Password })
            .Expect(422, "registration_closed");

        var body = new
        {
            email = UserEmail,
            password = Password,
            verified = true,
            name = "Alice",
            data = new { city = "Oslo" },
            app_metadata = new { plan = "pro" },
        };
        var row = await (await Server.AdminAsync()).PostAsync(Users, body).Expect(200);

        Assert.Equal(("Alice", "Oslo", "true"), (row["data.name"], row["data.city"], row["data.verified"]));
        Assert.Equal("pro", (await (await Server.LoginAsync()).Api.MeAsync())["app_metadata.plan"]);
    }

    [Fact]
    public async Task Disabling_ends_every_session_and_enabling_brings_none_back()
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());

        await admin.PatchAsync(user.AdminPath, new { disabled = true }).Expect(200);

        await user.Api.MeAsync().Expect(401);
        await Server.TryLoginAsync().Expect(403, "account_disabled");
        await Server.TryLoginAsync(password: "wrong").Expect(401, "invalid_credentials");
        await admin.PatchAsync(user.AdminPath, new { disabled = false }).Expect(200);
        await Server.RefreshAsync(user.RefreshToken).Expect(401);
        await Server.LoginAsync();
    }

    [Fact]
    public async Task A_patch_with_one_bad_value_changes_nothing()
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        await Server.RegisterAsync("bob@example.com");
        var before = await admin.GetAsync(user.AdminPath);

        await admin
            .PatchAsync(
                user.AdminPath,
                new
                {
                    name = "Changed",
                    disabled = true,
                    email = "BOB@example.com",
                }
            )
            .Expect(409, "email_taken");
        await admin.PatchAsync(user.AdminPath, new { name = "Changed", mfa_enabled = true }).Expect(422);
        await admin.PatchAsync(user.AdminPath, new { email = "new@example.com", roles = new[] { "" } }).Expect(422);
        Assert.Contains(
            "roles[0]",
            (await admin.PatchAsync(user.AdminPath, new { roles = new string?[] { null } }).Expect(422)).Body,
            StringComparison.Ordinal
        );

        Assert.Equal(before.Body, (await admin.GetAsync(user.AdminPath)).Body);
        await user.Api.MeAsync().Expect(200);
    }

    [Fact]
    public async Task A_new_address_is_unverified_and_data_replaces_the_custom_fields()
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        await admin
            .PatchAsync(
                user.AdminPath,
                new
                {
                    verified = true,
                    name = "Alice",
                    data = new { city = "Oslo" },
                }
            )
            .Expect(200);

        var row = await admin
            .PatchAsync(user.AdminPath, new { email = "new@example.com", data = new { pet = "cat" } })
            .Expect(200);

        Assert.Equal(
            ("false", "Alice", "cat", null),
            (row["data.verified"], row["data.name"], row["data.pet"], row.Find("data.city"))
        );
        await Server.LoginAsync("new@example.com");
    }

    [Fact]
    public async Task Setting_a_password_signs_the_user_out()
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());

        await admin.PatchAsync(user.AdminPath, new { password = "set by an admin" }).Expect(200);

        await user.Api.MeAsync().Expect(401);
        await Server.LoginAsync(password: "set by an admin");
    }

    [Fact]
    public async Task An_admin_revokes_a_session_and_deletes_the_user()
    {
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        var other = await Server.LoginAsync();

        await admin.DeleteAsync($"{user.AdminPath}/sessions/{Jwt.Claims(user.AccessToken)["sid"]}").Expect(200);
        await user.Api.MeAsync().Expect(401);
        Assert.Equal(
            [$"{Jwt.Claims(other.AccessToken)["sid"]}"],
            (await admin.GetAsync($"{user.AdminPath}/sessions")).Each("data", "id")
        );

        Assert.Equal("""{"data":null}""", (await admin.DeleteAsync(user.AdminPath).Expect(200)).Body);
        await other.Api.MeAsync().Expect(401);
        await admin.GetAsync(user.AdminPath).Expect(404);
        await admin.DeleteAsync(user.AdminPath).Expect(200);
    }
}
