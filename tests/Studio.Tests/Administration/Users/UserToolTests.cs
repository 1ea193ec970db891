namespace Studio.Tests.Administration.Users;

public sealed class UserToolTests : ServerTest
{
    private const string Users = "/api/admin/users/users";

    [Fact]
    public async Task An_invited_user_chooses_a_password_and_a_refused_invitation_leaves_no_account()
    {
        var admin = await Server.AdminAsync();
        await Server.UseMailServerAsync();
        await Server.SetAsync(("auth_password_enabled", false));
        await admin.PostAsync($"{Users}/invite", new { email = UserEmail }).Expect(422, "method_disabled");
        await Server.SetAsync(("auth_password_enabled", true), ("registration_open", false));
        await admin
            .PostAsync($"{Users}/invite", new { email = UserEmail, password = Password })
            .Expect(422, "invalid_input");

        var id = (
            await admin.PostAsync($"{Users}/invite", new { email = UserEmail, roles = new[] { "editor" } }).Expect(200)
        )["data.id"];
        Assert.Equal(["no_password"], await DiagnoseAsync(id));
        var token = (await Server.LastMailAsync("invited")).Token;
        await Anonymous.PostAsync("/api/v1/auth/reset-password", new { token, password = Password }).Expect(200);

        Assert.Equal("""["editor"]""", Jwt.Claims((await Server.LoginAsync()).AccessToken)["roles"]?.ToJsonString());
    }

    [Fact]
    public async Task A_bulk_action_reaches_each_named_user_and_reports_the_rest()
    {
        var (admin, alice, bob) = (
            await Server.AdminAsync(),
            await Server.RegisterAsync(),
            await Server.RegisterAsync("bob@example.com")
        );
        var (viewerId, viewer) = await Server.AddAdminAsync("viewer@example.com", "viewer");
        await viewer.PostAsync($"{Users}/bulk", new { action = "delete", ids = new[] { alice.Id } }).Expect(403);
        await admin
            .PostAsync($"{Users}/bulk", new { action = "delete", ids = Enumerable.Repeat(alice.Id, 501) })
            .Expect(422);
        Task<Reply> ApplyAsync(string action) =>
            admin.PostAsync($"{Users}/bulk", new { action, ids = new[] { viewerId, alice.Id, alice.Id } }).Expect(200);

        var disabled = await ApplyAsync("disable");
        Assert.Equal(
            ("1", viewerId, "account_not_found"),
            (disabled["data.succeeded"], disabled["data.refused.0.id"], disabled["data.refused.0.reason"])
        );
        await alice.Api.MeAsync().Expect(401);
        Assert.Equal("account_disabled", (await ApplyAsync("send_reset"))["data.refused.1.reason"]);

        await ApplyAsync("enable");
        await ApplyAsync("verify");
        Assert.Equal([alice.Id], (await admin.GetAsync($"{Users}?verified=true")).Each("data", "id"));
        await Server.SetAsync(("lockout_max_attempts", 1));
        await Server.TryLoginAsync(password: "a wrong guess");
        await ApplyAsync("unlock");
        alice = await Server.LoginAsync();
        await ApplyAsync("sign_out");
        await alice.Api.MeAsync().Expect(401);

        await ApplyAsync("delete");
        Assert.Equal([bob.Id], (await admin.GetAsync(Users)).Each("data", "id"));
        await bob.Api.MeAsync().Expect(200);
    }

    [Fact]
    public async Task Roles_are_added_and_removed_in_bulk_and_each_user_keeps_their_others()
    {
        var admin = await Server.AdminAsync();
        var alice = await Server.RegisterAsync();
        var bob = await Server.RegisterAsync("bob@example.com");
        await admin.PatchAsync(alice.AdminPath, new { roles = new[] { "staff", "editor" } }).Expect(200);
        Task<Reply> ApplyAsync(string action, params string[] roles) =>
            admin.PostAsync(
                $"{Users}/bulk",
                new
                {
                    action,
                    ids = new[] { alice.Id, bob.Id },
                    roles,
                }
            );

        await ApplyAsync("add_roles").Expect(422, "invalid_input");
        await ApplyAsync("add_roles", "a,b").Expect(422, "invalid_input");
        await ApplyAsync("add_roles", "editor", "billing").Expect(200);
        await ApplyAsync("remove_roles", " editor ").Expect(200);

        Assert.Equal(["staff", "billing"], (await admin.GetAsync(alice.AdminPath)).Texts("data.roles"));
        Assert.Equal(["billing"], (await admin.GetAsync(bob.AdminPath)).Texts("data.roles"));
    }

    [Fact]
    public async Task The_diagnosis_names_each_obstacle_and_forgets_it_once_it_is_gone()
    {
        var (admin, mail) = (await Server.AdminAsync(), await Server.UseMailServerAsync());
        mail.RefuseWith = 550;
        var user = await Server.RegisterAsync();
        await Server.DeliverMailAsync();
        await Server.SetAsync(("lockout_max_attempts", 1), ("require_email_verification", true));
        await Server.TryLoginAsync(password: "a wrong guess");
        await admin.PatchAsync(user.AdminPath, new { disabled = true }).Expect(200);
        Assert.Equal(
            ["disabled!", "locked!", "unverified!", "mail_refused", "wrong_password"],
            await DiagnoseAsync(user.Id)
        );

        mail.RefuseWith = null;
        await admin.PatchAsync(user.AdminPath, new { disabled = false, verified = true }).Expect(200);
        await admin.PostAsync($"{user.AdminPath}/unlock").Expect(200);
        await Server.ResetTokenAsync();
        Assert.Empty(await DiagnoseAsync(user.Id));

        await Server.SetAsync(("lockout_max_attempts", 10));
        await AuthenticatorApp.EnrolAsync(Server, await Server.LoginAsync());
        Assert.Equal(["totp"], (await admin.GetAsync($"{user.AdminPath}/factors")).Each("data", "kind"));
        var challenge = await Server.TryCollectionLoginAsync().Expect(200);
        await Anonymous
            .PostAsync("/api/auth/users/login/mfa", new { mfa_token = challenge["data.mfa_token"], code = "000000" })
            .Expect(401);
        await Server.SetAsync(("auth_password_enabled", false));
        Assert.Equal(["password_off", "wrong_factor_code"], await DiagnoseAsync(user.Id));

        await Server.SetAsync(("auth_magic_link_enabled", false));
        Assert.Equal(["password_off!", "wrong_factor_code"], await DiagnoseAsync(user.Id));
    }

    /// <summary>The codes, with a mark on those that block.</summary>
    private async Task<List<string>> DiagnoseAsync(string id)
    {
        var reply = await (await Server.AdminAsync()).GetAsync($"{Users}/{id}/diagnosis").Expect(200);
        return
        [
            .. reply
                .Each("data", "code")
                .Zip(reply.Each("data", "blocks"), (code, blocks) => blocks == "true" ? $"{code}!" : code),
        ];
    }
}
