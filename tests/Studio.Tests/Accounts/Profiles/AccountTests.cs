using System.Text.Json.Nodes;

namespace Studio.Tests.Accounts.Profiles;

[Trait("Suite", "Quick")]
public sealed class AccountTests : ServerTest
{
    private const string Me = "/api/v1/auth/me";

    [Fact]
    public async Task Register_gives_a_token_pair_that_reads_the_account()
    {
        var reply = await Anonymous
            .PostAsync(
                "/api/v1/auth/register",
                new
                {
                    email = UserEmail,
                    password = Password,
                    name = "Alice",
                }
            )
            .Expect(201);

        Assert.Equal(
            ("900", "false", "no-store"),
            (reply["expires_in"], reply["user.is_verified"], reply.Headers["Cache-Control"])
        );
        var claims = Jwt.Claims(reply["access_token"]);
        Assert.Equal(
            (reply["user.id"], UserEmail, "sessions", $"{Server.Url}/"),
            ($"{claims["sub"]}", $"{claims["email"]}", $"{claims["aud"]}", $"{claims["iss"]}")
        );
        var me = await TestUser.From(Server, reply).Api.MeAsync().Expect(200);
        Assert.Equal(
            (UserEmail, "Alice", $"{Server.Clock.GetUtcNow().ToUnixTimeMilliseconds()}"),
            (me["email"], me["name"], me["created_at"])
        );
    }

    [Fact]
    public async Task A_password_has_8_to_1024_characters()
    {
        Task<Reply> Register(string password) =>
            Anonymous.PostAsync("/api/v1/auth/register", new { email = $"{Guid.NewGuid()}@example.com", password });

        Assert.Equal("password", (await Register("1234567").Expect(400, "invalid_password"))["field"]);
        await Register("😀😀😀😀").Expect(400, "invalid_password");
        await Register(new string('x', 1025)).Expect(400, "invalid_password");
        await Register("12345678").Expect(201);
        await Register(new string('x', 1024)).Expect(201);
    }

    [Fact]
    public async Task Metadata_is_replaced_within_its_limits_and_kept_when_they_are_passed()
    {
        var user = await Server.RegisterAsync();
        static string OfSize(int bytes) =>
            $$$"""{"metadata": {"k": "{{{new string('x', bytes - """{"k":""}""".Length)}}}"}}""";

        await user.Api.PatchAsync(Me, OfSize(64 * 1024)).Expect(200);
        await user.Api.PatchAsync(Me, """{"metadata": {"a": {"b": {"c": 1}}}}""").Expect(200);

        string[] refused =
        [
            OfSize((64 * 1024) + 1),
            """{"metadata": {"a": {"b": {"c": {}}}}}""",
            """{"metadata": {"a": [[[1]]]}}""",
            """{"metadata": []}""",
            """{"metadata": null}""",
        ];
        foreach (var body in refused)
            Assert.Equal("metadata", (await user.Api.PatchAsync(Me, body).Expect(400))["field"]);
        Assert.Equal("""{"a":{"b":{"c":1}}}""", (await user.Api.MeAsync())["metadata"]);
    }

    [Fact]
    public async Task Only_an_admin_sets_roles_and_app_metadata_and_roles_reach_the_next_token()
    {
        var user = await Server.RegisterAsync();
        var grab = new
        {
            roles = new[] { "admin" },
            app_metadata = new { plan = "pro" },
            is_verified = true,
            data = new { roles = new[] { "admin" } },
        };

        var me = await user.Api.PatchAsync(Me, grab).Expect(200);
        Assert.Equal(("[]", "{}", "false", "{}"), (me["roles"], me["app_metadata"], me["is_verified"], me["data"]));

        await (await Server.AdminAsync()).PatchAsync(user.AdminPath, new { roles = new[] { "editor" } }).Expect(200);
        var refreshed = await Server.RefreshAsync(user.RefreshToken).Expect(200);
        Assert.Equal("""["editor"]""", Jwt.Claims(refreshed["access_token"])["roles"]?.ToJsonString());
    }

    [Fact]
    public async Task A_new_address_or_password_among_the_changes_is_refused_rather_than_ignored()
    {
        var user = await Server.RegisterAsync();

        Assert.Equal(
            "email",
            (await user.Api.PatchAsync(Me, new { name = "Bob", email = "bob@example.com" }).Expect(400))["field"]
        );
        Assert.Equal(
            "password",
            (await user.Api.PatchAsync(Me, new { name = "Bob", password = "a new password" }).Expect(400))["field"]
        );
        Assert.Null((await user.Api.MeAsync()).Find("name"));

        Assert.Equal(
            "Alice",
            (await user.Api.PatchAsync(Me, new { name = "Alice", email = UserEmail.ToUpperInvariant() }).Expect(200))[
                "name"
            ]
        );
    }

    [Fact]
    public async Task A_URL_in_a_reply_can_be_copied_as_it_stands()
    {
        var user = await Server.RegisterAsync();

        var reply = await user.Api.PostAsync("/api/v1/auth/2fa/setup").Expect(200);

        Assert.Contains("&issuer=", reply.Body, StringComparison.Ordinal);
        Assert.Equal(
            ("application/json; charset=utf-8", "nosniff"),
            (reply.Headers["Content-Type"], reply.Headers["X-Content-Type-Options"])
        );
    }

    [Fact]
    public async Task Metadata_can_be_made_read_only()
    {
        var user = await Server.RegisterAsync();
        await Server.SetAsync(("metadata.user_editable", false));

        await user.Api.PatchAsync(Me, new { metadata = new JsonObject() }).Expect(403, "metadata_read_only");
        await user.Api.PatchAsync(Me, new { name = "Alice" }).Expect(200);
    }

    [Fact]
    public async Task Deleting_the_account_ends_its_sessions_and_frees_the_address()
    {
        var user = await Server.RegisterAsync();
        var other = await Server.LoginAsync();

        await user.Api.DeleteAsync(Me).Expect(200);

        await other.Api.MeAsync().Expect(401);
        await Server.RefreshAsync(other.RefreshToken).Expect(401);
        Assert.Equal(0, await Server.InDatabaseAsync(db => Task.FromResult(db.Sessions.Count())));
        Assert.NotEqual(user.Id, (await Server.RegisterAsync()).Id);
    }

    [Fact]
    public async Task Changing_the_password_ends_the_other_sessions()
    {
        var user = await Server.RegisterAsync();
        var other = await Server.CollectionTokenAsync();
        Task<Reply> Change(string current, string next) =>
            user.Api.PostAsync("/api/v1/auth/change-password", new { current_password = current, new_password = next });

        await Change("not my password", "a new password").Expect(401, "wrong_password");
        Assert.Equal("new_password", (await Change(Password, "short").Expect(400))["field"]);
        Assert.Equal("1", (await Change(Password, "a new password").Expect(200))["sessions_revoked"]);

        await user.Api.MeAsync().Expect(200);
        await Anonymous.WithToken(other).MeAsync().Expect(401);
        await Server.TryLoginAsync().Expect(401);
        await Server.LoginAsync(password: "a new password");
    }
}
