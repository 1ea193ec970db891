using Studio.Testing.OAuth;

namespace Studio.Tests.SignIn.SignUp;

public sealed class RegistrationModeTests : ServerTest
{
    private const string Bob = "bob@example.com";

    protected override bool RunsAsShipped => true;

    [Fact]
    public async Task Every_way_to_make_an_account_follows_the_mode()
    {
        await Server.SetAsync(("auth.anonymous.enabled", true));
        var guest = Anonymous.WithToken(
            (await Anonymous.PostAsync("/api/auth/users/anonymous").Expect(200))["data.token"]
        );
        foreach (
            var (index, path) in new[]
            {
                "/api/v1/auth/register",
                "/api/auth/users/register",
                "/v1/auth/signup",
                "/api/auth/users/promote",
            }.Index()
        )
        {
            var email = $"user{index}@example.com";
            var token = (await Server.InviteToRegisterAsync("users", email))["data.token"];
            Task<Reply> TryAsync(string? inviteToken) =>
                guest.PostAsync(
                    path,
                    new
                    {
                        email,
                        password = Password,
                        invite_token = inviteToken,
                    }
                );

            await SetModeAsync("disabled");
            Assert.Equal("registration_closed", (await TryAsync(token)).ErrorCode);
            await SetModeAsync("invite");
            Assert.Equal("invite_required", (await TryAsync(null)).ErrorCode);
            Assert.Equal("invite_not_redeemable", (await TryAsync("inv_wrong")).ErrorCode);
            await Server.SetAsync(("registration_open", false));
            Assert.Equal("registration_closed", (await TryAsync(token)).ErrorCode);
            await Server.SetAsync(("registration_open", true));
            Assert.InRange((await TryAsync(token)).Status, 200, 201);
        }

        await Anonymous.PostAsync("/api/auth/users/anonymous").Expect(422, "invite_required");
        Assert.Equal(4, (await Server.AuditAsync("invitation.redeemed")).Count);
    }

    [Fact]
    public async Task A_provider_gets_in_an_invited_address_that_it_vouches_for()
    {
        await Server.UseProviderAsync();
        await SetModeAsync("invite");
        Assert.Equal("invite_required", (await Server.RedirectSignInAsync(new(UserEmail)))["error"]);

        await Server.InviteToRegisterAsync("users");
        Assert.Equal(
            "invite_required",
            (await Server.RedirectSignInAsync(new(UserEmail) { Verified = false }))["error"]
        );
        await Anonymous
            .WithToken((await Server.RedirectSignInAsync(new(UserEmail)))["access_token"])
            .MeAsync()
            .Expect(200);
    }

    [Fact]
    public async Task An_organization_cannot_invite_past_the_mode()
    {
        await Server.UseMailServerAsync();
        var token = await Server.InviteAsync(await Server.SignUpAsync(), Bob);
        await SetModeAsync("invite");
        await Anonymous
            .PostAsync(
                "/v1/auth/signup",
                new
                {
                    email = Bob,
                    password = Password,
                    invite_token = token,
                }
            )
            .Expect(403, "invite_required");

        await Server.InviteToRegisterAsync("users", Bob);
        await Anonymous
            .PostAsync(
                "/v1/auth/signup",
                new
                {
                    email = Bob,
                    password = Password,
                    invite_token = "made up",
                }
            )
            .Expect(400, "invalid_ticket");
        await Anonymous
            .PostAsync(
                "/v1/auth/signup",
                new
                {
                    email = Bob,
                    password = Password,
                    invite_token = token,
                }
            )
            .Expect(201);
    }

    [Fact]
    public async Task The_zero_knowledge_mode_holds_from_the_first_account()
    {
        await Server.SetAsync(("zero_knowledge.registration_mode", "disabled"));
        await Server.TryVaultRegisterAsync().Expect(400, "REGISTRATION_DISABLED");
        await Server.SetAsync(("zero_knowledge.registration_mode", "invite"));
        Assert.Equal(
            "inviteToken",
            (await Server.TryVaultRegisterAsync().Expect(400, "INVITE_REQUIRED"))["error.field"]
        );
        await Server
            .TryVaultRegisterAsync(
                more: new { inviteToken = (await Server.InviteToRegisterAsync("users"))["data.token"] }
            )
            .Expect(400, "INVITE_NOT_REDEEMABLE");

        var invitation = await Server.InviteToRegisterAsync("vault_users");
        var invited = new { inviteToken = invitation["data.token"] };
        Assert.NotNull(
            (await new FormBrowser(Server).OpenAsync(invitation["data.link"])).Document.QuerySelector(
                $"input[value='{invited.inviteToken}']"
            )
        );
        await Server.TryVaultRegisterAsync(Bob, invited).Expect(400, "INVALID");
        Assert.Single(await AtOnceAsync(4, _ => Server.TryVaultRegisterAsync(more: invited)), reply =>
            reply.Status == 201
        );

        // The uninvited do not learn that the address is taken.
        await Server.TryVaultRegisterAsync(more: invited).Expect(400, "INVITE_NOT_REDEEMABLE");
    }

    [Fact]
    public async Task An_invitation_ends_when_it_is_replaced_revoked_or_a_week_old()
    {
        await Server.SetAsync(("auth.admin.window_seconds", 30 * 86_400));
        await SetModeAsync("invite");
        var admin = await Server.AdminAsync();
        Task<Reply> RegisterAsync(Reply invitation) =>
            Anonymous.PostAsync(
                "/api/v1/auth/register",
                new
                {
                    email = invitation["data.email"],
                    password = Password,
                    invite_token = invitation["data.token"],
                }
            );

        var (replaced, revoked) = (
            await Server.InviteToRegisterAsync("users"),
            await Server.InviteToRegisterAsync("users")
        );
        var listed = await admin.GetAsync("/api/admin/invites?collection=users").Expect(200);
        Assert.Equal([revoked["data.id"]], listed.Each("data", "id"));
        Assert.DoesNotContain(revoked["data.token"], listed.Body, StringComparison.Ordinal);
        await admin.DeleteAsync($"/api/admin/invites/{revoked["data.id"]}").Expect(200);
        await RegisterAsync(replaced).Expect(400, "invite_not_redeemable");
        await RegisterAsync(revoked).Expect(400, "invite_not_redeemable");

        var (inTime, late) = (
            await Server.InviteToRegisterAsync("users"),
            await Server.InviteToRegisterAsync("users", Bob)
        );
        Server.Clock.Advance(TimeSpan.FromDays(7) - TimeSpan.FromSeconds(1));
        await RegisterAsync(inTime).Expect(201);
        await admin
            .PostAsync("/api/admin/invites", new { email = UserEmail, collection = "users" })
            .Expect(409, "email_taken");
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await RegisterAsync(late).Expect(400, "invite_not_redeemable");
    }

    [Fact]
    public async Task The_mailed_link_opens_the_hosted_sign_up_page_once()
    {
        await Server.UseMailServerAsync();
        await SetModeAsync("invite");
        var browser = new FormBrowser(Server);
        await browser.OpenAsync("/account/sign-up").Expect(200, "by invitation");
        Assert.DoesNotContain("Sign up", (await browser.OpenAsync("/account/sign-in")).Text, StringComparison.Ordinal);

        await Server.InviteToRegisterAsync("users", sendMail: true);
        var link = (await Server.LastMailAsync("Create your")).Link;
        await browser
            .OpenAsync(link)
            .SubmitAsync("Create account", ("email", Bob), ("password", Password))
            .Expect(400, "address that was invited");
        await browser.OpenAsync(link).SubmitAsync("Create account", ("password", Password)).Expect(200, "Your account");
        await new FormBrowser(Server).OpenAsync(link).Expect(200, "no longer works");
    }

    private async Task SetModeAsync(string mode) =>
        Assert.Equal(
            mode,
            (
                await (await Server.AdminAsync())
                    .PatchAsync("/api/collections/users", new { registration_mode = mode })
                    .Expect(200)
            )["data.registration_mode"]
        );
}
