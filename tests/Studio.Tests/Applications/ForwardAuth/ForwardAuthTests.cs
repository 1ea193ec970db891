namespace Studio.Tests.Applications.ForwardAuth;

public sealed class ForwardAuthTests : ServerTest
{
    private const string Verify = "/api/verify";

    [Fact]
    public async Task A_token_a_key_and_the_hosted_cookie_each_pass_until_they_are_revoked()
    {
        var user = await Server.RegisterAsync("jörg%41@example.com");
        await (await Server.AdminAsync())
            .PatchAsync(user.AdminPath, new { roles = new[] { "editor", "rédacteur" } })
            .Expect(200);
        var browser = new FormBrowser(Server);
        await browser.SignInAsync(user.Email);
        var cookie = Anonymous.With("Cookie", browser.Cookies.GetCookieHeader(new(Server.Url + Verify)));
        ApiClient[] callers =
        [
            user.Api,
            cookie,
            Anonymous.With(
                "X-API-Key",
                (await user.Api.PostAsync("/api/v1/auth/api-keys", new { name = "CI" }))["key"]
            ),
        ];

        foreach (var caller in callers)
        {
            var reply = await caller.GetAsync(Verify).Expect(200);
            Assert.Equal((user.Id, user.Email), (reply["id"], reply["email"]));
            Assert.Equal(
                (user.Id, "j%C3%B6rg%2541@example.com", "editor,r%C3%A9dacteur"),
                (reply.Headers["X-Auth-User-Id"], reply.Headers["X-Auth-Email"], reply.Headers["X-Auth-Roles"])
            );
        }
        await cookie.MeAsync().Expect(401);

        await user.Api.PostAsync("/api/v1/auth/logout-all").Expect(200);
        foreach (var caller in callers)
            Assert.DoesNotContain("X-Auth-User-Id", (await caller.GetAsync(Verify).Expect(401)).Headers);
    }

    [Fact]
    public async Task Only_full_accounts_of_users_pass_unless_the_conditions_say_otherwise()
    {
        await Server.CreateCollectionAsync("staff");
        await Server.SetAsync(("auth.anonymous.enabled", true));
        var (admin, user) = (await Server.AdminAsync(), await Server.RegisterAsync());
        var guest = Anonymous.WithToken((await Anonymous.PostAsync("/api/auth/users/anonymous"))["data.token"]);
        var staff = Anonymous.WithToken(
            (await Anonymous.PostAsync("/api/auth/staff/register", new { email = UserEmail, password = Password }))[
                "data.token"
            ]
        );
        (ApiClient Caller, string Query, int Status)[] cases =
        [
            (guest, "", 403),
            (guest, "guests=true", 200),
            (staff, "", 403),
            (staff, "collection=staff", 200),
            (user.Api, "collection=staff", 403),
            (admin, "", 403),
            (admin, "collection=_admins", 403),
            (user.Api, "verified=true", 403),
            (user.Api, "role=editor", 403),
            (user.Api, "roles=editor", 400),
            (user.Api, "role=", 400),
            (staff, "collection=users&collection=staff", 400),
        ];

        foreach (var (caller, query, status) in cases)
            await caller.GetAsync($"{Verify}?{query}").Expect(status);

        await admin.PatchAsync(user.AdminPath, new { roles = new[] { "editor" }, verified = true }).Expect(200);
        await user.Api.GetAsync($"{Verify}?role=admin,editor&verified=true").Expect(200);
    }
}
