using Studio.Testing.OAuth;

namespace Studio.Tests.SignIn.ByProvider;

public sealed class AccountMatchingTests : ProviderTest
{
    private static readonly TestProfile Stranger = new("stranger@example.com", Id: 666);

    [Fact]
    public async Task The_owner_of_an_address_takes_its_account_from_a_stranger_who_never_verified_it()
    {
        await Server.UseMailServerAsync();
        var stranger = await Server.RegisterAsync();
        var key = (await stranger.Api.PostAsync("/api/v1/auth/api-keys", new { name = "kept" }).Expect(201))["key"];
        await Server.ExchangeSignInAsync(Stranger, "google", stranger.Api).Expect(200);

        var owner = await Server.RedirectSignInAsync(Alice with { Email = "ALICE@example.com" });

        Assert.Equal("true", owner["credentials_reset"]);
        Assert.Equal(stranger.Id, (await SignedIn(owner).MeAsync())["id"]);
        Assert.Equal(["google"], await LinkedAsync(owner));
        await Server.TryLoginAsync().Expect(401);
        await stranger.Api.MeAsync().Expect(401);
        await Anonymous.With("X-API-Key", key).MeAsync().Expect(401);
        Assert.NotEqual(stranger.Id, (await Server.ExchangeSignInAsync(Stranger).Expect(200))["data.record.id"]);
    }

    [Fact]
    public async Task A_mailed_link_or_a_reset_drops_the_link_of_a_stranger_too()
    {
        await Server.UseMailServerAsync();
        var (first, second) = (Stranger with { Email = UserEmail }, new TestProfile("bob@example.com", Id: 667));
        await Server.ExchangeSignInAsync(first, "spotify").Expect(200);
        await Server.ExchangeSignInAsync(second, "spotify").Expect(200);

        await Anonymous
            .PostAsync("/api/v1/auth/magic-link/verify", new { token = await Server.MagicLinkTokenAsync() })
            .Expect(200);
        await Anonymous
            .PostAsync(
                "/api/v1/auth/reset-password",
                new { token = await Server.ResetTokenAsync("bob@example.com"), password = Password }
            )
            .Expect(200);

        Assert.Empty(await UsersAsync("provider=spotify"));
    }

    [Fact]
    public async Task A_link_survives_the_first_proof_that_it_gives_itself()
    {
        var before = await Server.ExchangeSignInAsync(Alice with { Verified = false }, "github").Expect(200);

        var after = await Server.ExchangeSignInAsync(Alice, "github").Expect(200);

        Assert.Equal((before["data.record.id"], "true"), (after["data.record.id"], after["data.record.verified"]));
        Assert.Equal(["github"], await LinkedAsync(after));
        Assert.Empty(await Server.AuditAsync("provider.unlinked"));
    }

    [Fact]
    public async Task A_verified_account_is_linked_and_keeps_everything()
    {
        await Server.UseMailServerAsync();
        var user = await Server.RegisterVerifiedAsync();

        var reply = await Server.ExchangeSignInAsync(Alice).Expect(200);

        Assert.Equal(user.Id, reply["data.record.id"]);
        Assert.Null(reply.Find("data.credentials_reset"));
        await user.Api.MeAsync().Expect(200);
        await Server.LoginAsync();
    }

    [Fact]
    public async Task A_second_factor_is_owed_before_there_is_a_session_or_a_link()
    {
        var user = await Server.RegisterAsync();
        var app = await AuthenticatorApp.EnrolAsync(Server, user);

        var challenge = await Server.RedirectSignInAsync(Alice);

        Assert.Equal(("true", null), (challenge["totp_required"], challenge.Find("access_token")));
        await Anonymous.WithToken(challenge["totp_token"]).MeAsync().Expect(401);
        Assert.Empty(await UsersAsync("provider=google"));

        var passed = await Anonymous
            .PostAsync("/api/v1/auth/2fa/verify", new { totp_token = challenge["totp_token"], code = app.NextCode() })
            .Expect(200);
        Assert.Equal(["google"], await LinkedAsync(passed));
        await user.Api.MeAsync().Expect(200);

        var waiting = await Server.RedirectSignInAsync(Alice);
        await user.Api.DeleteAsync("/api/v1/auth/oauth/google").Expect(200);
        await Anonymous
            .PostAsync("/api/v1/auth/2fa/verify", new { totp_token = waiting["totp_token"], code = app.NextCode() })
            .Expect(400);
    }

    [Fact]
    public async Task While_verification_is_required_an_unproved_address_waits_for_its_mail()
    {
        await Server.UseMailServerAsync();
        await Server.SetAsync(("require_email_verification", true));

        await Server.ExchangeSignInAsync(new(Email: null, Id: 2), "spotify").Expect(403, "email_not_verified");
        await Server.ExchangeSignInAsync(Alice, "spotify").Expect(403, "email_not_verified");
        await Anonymous
            .PostAsync("/api/v1/auth/verify-email", new { token = (await Server.LastMailAsync("Verify")).Token })
            .Expect(200);

        await Server.ExchangeSignInAsync(Alice, "spotify").Expect(200);
        Assert.Equal([UserEmail], await UsersAsync());
    }

    [Fact]
    public async Task First_sign_ins_at_once_make_one_account()
    {
        var bodies = new List<Dictionary<string, string>>();
        for (var index = 0; index < 8; index++)
            bodies.Add(await Server.AuthorizeAsync(Alice, index % 2 == 0 ? "google" : "github"));

        var replies = await AtOnceAsync(bodies.Count, index =>
            Anonymous.PostAsync(Exchange, bodies[index]).Expect(200)
        );

        Assert.Single(replies.Select(reply => reply["data.record.id"]).Distinct());
        Assert.Equal(["github", "google"], (await LinkedAsync(replies[0])).Order());
    }
}
