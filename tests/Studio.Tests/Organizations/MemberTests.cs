using Studio.Tests.Messaging.Mail;

namespace Studio.Tests.Organizations;

public sealed class MemberTests : MailTest
{
    private const string Bob = "bob@example.com";

    [Fact]
    public async Task An_invitation_is_for_one_verified_address_one_organization_and_one_use()
    {
        var (alice, other) = (await Server.SignUpAsync(), await Server.SignUpAsync("other@example.com"));
        var (bob, carol) = (await Server.RegisterAsync(Bob), await Server.RegisterVerifiedAsync("carol@example.com"));
        var token = await Server.InviteAsync(alice, Bob, "operator");
        var accept = new
        {
            token,
            org_id = other.OrgId,
            role = "admin",
        };

        await bob.Api.PostAsync("/v1/invitations/accept", accept).Expect(403, "email_not_verified");
        await carol.Api.PostAsync("/v1/invitations/accept", accept).Expect(403, "invitation_for_another");
        await Anonymous
            .PostAsync(
                "/v1/auth/signup",
                new
                {
                    email = "dave@example.com",
                    password = Password,
                    invite_token = token,
                }
            )
            .Expect(403, "invitation_for_another");
        await Server.TryLoginAsync("dave@example.com").Expect(401);
        Assert.DoesNotContain(
            token,
            (await alice.Api.GetAsync("/v1/invitations").Expect(200)).Body,
            StringComparison.Ordinal
        );

        await Anonymous
            .PostAsync("/api/v1/auth/verify-email", new { token = (await Server.LastMailAsync("Verify", Bob)).Token })
            .Expect(200);
        var joined = Assert.Single(
            await AtOnceAsync(5, _ => bob.Api.PostAsync("/v1/invitations/accept", accept)),
            reply => reply.Status == 200
        );
        Assert.Equal(($"{alice.OrgId}", "operator"), (joined["org_id"], joined["role"]));
        await alice.Api.PostAsync("/v1/invitations", new { email = Bob }).Expect(409, "already_a_member");
    }

    [Fact]
    public async Task A_disabled_admin_leaves_no_invitation_behind_and_is_no_reason_to_let_the_other_one_go()
    {
        var alice = await Server.SignUpAsync();
        var bob = await Server.AddMemberAsync(alice, Bob, "admin");
        var token = await Server.InviteAsync(bob, "backdoor@example.com", "admin");

        await (await Server.AdminAsync()).PatchAsync(bob.AsUser(Bob).AdminPath, new { disabled = true }).Expect(200);

        await Anonymous
            .PostAsync(
                "/v1/auth/signup",
                new
                {
                    email = "backdoor@example.com",
                    password = Password,
                    invite_token = token,
                }
            )
            .Expect(400, "invalid_ticket");
        await alice.Api.DeleteAsync($"/v1/members/{alice.Id}").Expect(409, "last_admin");
    }

    [Fact]
    public async Task An_invitation_ends_when_it_expires_is_revoked_or_its_sender_stops_being_an_admin()
    {
        var alice = await Server.SignUpAsync();
        var bob = await Server.AddMemberAsync(alice, Bob, "admin");
        var tokens = new Dictionary<string, string>
        {
            ["revoked@example.com"] = await Server.InviteAsync(alice, "revoked@example.com"),
        };
        await alice
            .Api.DeleteAsync($"/v1/invitations/{(await alice.Api.GetAsync("/v1/invitations"))["0.id"]}")
            .Expect(204);
        tokens["backdoor@example.com"] = await Server.InviteAsync(bob, "backdoor@example.com", "admin");
        var late = await Server.InviteAsync(alice, "late@example.com");
        await alice.Api.PatchAsync($"/v1/members/{bob.Id}", new { role = "reader" }).Expect(200);
        Task<Reply> JoinAsync(string email, string token) =>
            Anonymous.PostAsync(
                "/v1/auth/signup",
                new
                {
                    email,
                    password = Password,
                    invite_token = token,
                }
            );

        foreach (var (email, token) in tokens)
            await JoinAsync(email, token).Expect(400, "invalid_ticket");
        Server.Clock.Advance(TimeSpan.FromDays(7));
        await JoinAsync("late@example.com", late).Expect(400, "invalid_ticket");
    }

    [Fact]
    public async Task A_new_role_or_a_removal_holds_on_the_members_next_request_and_leaves_their_account_alone()
    {
        var alice = await Server.SignUpAsync();
        var bob = await Server.AddMemberAsync(alice, Bob);
        var elsewhere = await Server.LoginAsync(Bob);
        Assert.Equal("""["read"]""", (await bob.Api.GetAsync("/v1/permissions/effective"))["tables"]);
        await bob.Api.PostAsync("/v1/environments", new { name = "Mine" }).Expect(403, "organization_role_forbids");
        await bob.Api.PatchAsync($"/v1/members/{bob.Id}", new { role = "admin" }).Expect(403);
        await bob.Api.DeleteAsync($"/v1/members/{alice.Id}").Expect(403);

        await alice
            .Api.PatchAsync($"/v1/members/{bob.Id}", new { role = "operator", labels = new[] { "eu" } })
            .Expect(200);
        var permissions = await bob.Api.GetAsync("/v1/permissions/effective");
        Assert.Equal(
            (4, """["read"]""", """["eu"]"""),
            (
                permissions.Texts("tables").Count,
                permissions["permissions"],
                (await bob.Api.GetAsync("/v1/whoami"))["labels"]
            )
        );

        await alice.Api.DeleteAsync($"/v1/members/{bob.Id}").Expect(204);
        await bob.Api.GetAsync("/v1/whoami").Expect(401);
        await Server.RefreshAsync(bob).Expect(401);
        await elsewhere.Api.MeAsync().Expect(200);
    }

    [Fact]
    public async Task The_last_admin_stays_whichever_way_they_try_to_go()
    {
        var alice = await Server.SignUpAsync();
        var bob = await Server.AddMemberAsync(alice, Bob, "admin");
        TestMember[] admins = [alice, bob];

        var replies = await AtOnceAsync(2, index =>
            admins[index].Api.PatchAsync($"/v1/members/{admins[index].Id}", new { role = "reader" })
        );

        var last = admins[Array.IndexOf(replies, Assert.Single(replies, reply => reply.ErrorCode == "last_admin"))];
        await last.Api.DeleteAsync($"/v1/members/{last.Id}").Expect(409, "last_admin");
        await last.Api.DeleteAsync("/api/v1/auth/me").Expect(409, "last_admin");
        await (await Server.AdminAsync()).DeleteAsync($"/api/admin/users/users/{last.Id}").Expect(409, "last_admin");

        var other = admins.Single(admin => admin != last);
        await other.Api.DeleteAsync($"/v1/members/{other.Id}").Expect(204);
        await last.Api.DeleteAsync("/api/v1/auth/me").Expect(200);
        Assert.Equal("0", (await (await Server.AdminAsync()).GetAsync("/api/admin/organizations"))["totalItems"]);
    }
}
