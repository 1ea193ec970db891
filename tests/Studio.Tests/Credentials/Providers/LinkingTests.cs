using Studio.Testing.OAuth;
using Studio.Tests.SignIn.ByProvider;

namespace Studio.Tests.Credentials.Providers;

public sealed class LinkingTests : ProviderTest
{
    private static readonly TestProfile AtWork = new("work@example.com", Id: 2);

    [Fact]
    public async Task A_signed_in_user_links_an_identity_with_any_address_through_either_flow()
    {
        var user = await Server.RegisterAsync();
        var landed = await Server.RedirectSignInAsync(AtWork, "github", $"response=link&code_challenge={Challenge}");
        var body = new { link_code = landed["link_code"], code_verifier = Verifier };

        await user.Api.PostAsync("/api/v1/auth/oauth/link", body).Expect(200);
        var linked = await Server.ExchangeSignInAsync(AtWork, "google", user.Api).Expect(200);

        Assert.Equal(["github", "google"], await LinkedAsync(linked));
        Assert.Equal((UserEmail, "false"), (linked["data.record.email"], linked["data.record.verified"]));
        Assert.Equal(user.Id, (await Server.ExchangeSignInAsync(AtWork, "github"))["data.record.id"]);
        await user.Api.PostAsync("/api/v1/auth/oauth/link", body).Expect(400, "invalid_ticket");
        Assert.Equal(2, (await Server.AuditAsync("provider.linked")).Count);
    }

    [Fact]
    public async Task Linking_the_address_of_the_account_verifies_it_and_drops_nothing()
    {
        var user = await Server.RegisterAsync();

        Assert.Equal(
            "true",
            (await Server.ExchangeSignInAsync(Alice, client: user.Api).Expect(200))["data.record.verified"]
        );

        await Server.LoginAsync();
    }

    [Fact]
    public async Task Linking_takes_a_recent_session_of_the_user_and_an_identity_that_is_free()
    {
        await Server.ExchangeSignInAsync(AtWork).Expect(200);
        var user = await Server.RegisterAsync();
        var key = (await user.Api.PostAsync("/api/v1/auth/api-keys", new { name = "key" }))["key"];
        var impersonation = await (await Server.AdminAsync()).PostAsync($"/api/admin/impersonate/users/{user.Id}");
        var lasting = Anonymous.WithToken(await Server.CollectionTokenAsync());
        var foreign = await Server.RedirectSignInAsync(Alice, query: $"response=link&code_challenge={Challenge}");

        await Server.ExchangeSignInAsync(AtWork, client: user.Api).Expect(409, "linked_elsewhere");
        await Server
            .ExchangeSignInAsync(Alice, client: Anonymous.With("X-API-Key", key))
            .Expect(403, "own_session_required");
        await Server.ExchangeSignInAsync(Alice, client: SignedIn(impersonation)).Expect(403, "own_session_required");
        await Anonymous.GetAsync("/api/v1/auth/oauth/google?response=link").Expect(400);
        await user
            .Api.PostAsync(
                "/api/v1/auth/oauth/link",
                new { link_code = foreign["link_code"], code_verifier = Challenge }
            )
            .Expect(400, "pkce_mismatch");

        await Server.ExchangeSignInAsync(Alice, client: user.Api).Expect(200);
        await Server.ExchangeSignInAsync(Alice with { Id = 3 }, client: user.Api).Expect(409, "already_linked");
        Server.Clock.Advance(TimeSpan.FromMinutes(16));
        await Server.ExchangeSignInAsync(Alice, "github", lasting).Expect(403, "recent_sign_in_required");
        await Server.ExchangeSignInAsync(Alice, "google", lasting).Expect(200);
    }

    [Fact]
    public async Task A_guest_becomes_the_new_account_or_signs_in_to_the_one_that_exists()
    {
        await Server.SetAsync(("auth.anonymous.enabled", true));
        var (first, second) = (
            await Anonymous.PostAsync("/api/auth/users/anonymous"),
            await Anonymous.PostAsync("/api/auth/users/anonymous")
        );

        var promoted = await Server.ExchangeSignInAsync(Alice, client: SignedIn(first)).Expect(200);
        var returning = await Server.ExchangeSignInAsync(Alice, client: SignedIn(second)).Expect(200);

        Assert.Equal((first["data.record.id"], UserEmail), (promoted["data.record.id"], promoted["data.record.email"]));
        Assert.Equal(("false", "true"), (promoted["data.record.anonymous"], promoted["data.record.verified"]));
        Assert.Equal(first["data.record.id"], returning["data.record.id"]);
        await SignedIn(first).MeAsync().Expect(401);
        await SignedIn(second).MeAsync().Expect(200);
    }

    [Fact]
    public async Task Only_an_admin_can_unlink_the_last_way_in()
    {
        await Server.ExchangeSignInAsync(Alice, "github").Expect(200);
        var signIn = await Server.ExchangeSignInAsync(Alice).Expect(200);
        var user = SignedIn(signIn);

        await Server.SetAsync(("oauth2.github.enabled", false));
        await user.DeleteAsync("/api/auth/users/oauth2/google/unlink").Expect(409, "last_sign_in_method");
        await user.DeleteAsync("/api/auth/users/oauth2/github/unlink").Expect(200);
        await user.DeleteAsync("/api/auth/users/oauth2/github/unlink").Expect(404, "link_not_found");
        await user.DeleteAsync("/api/v1/auth/oauth/google").Expect(409, "last_sign_in_method");

        var (admin, path) = (await Server.AdminAsync(), $"/api/admin/users/users/{signIn["data.record.id"]}/providers");
        Assert.Equal(["google"], (await admin.GetAsync(path).Expect(200)).Each("data", "provider"));
        await admin.DeleteAsync($"{path}/google").Expect(200);
        Assert.Empty(await LinkedAsync(signIn));
    }

    [Fact]
    public async Task Nothing_is_linked_after_the_user_cancels_or_the_provider_is_turned_off()
    {
        const string ToLink = $"response=link&code_challenge={Challenge}";
        var user = await Server.RegisterAsync();
        var cancelled = await Server.StartRedirectAsync(AtWork, query: ToLink);
        cancelled.Approval.Fields["error"] = "access_denied";
        Assert.Equal("access_denied", (await cancelled.ReturnAsync())["error"]);

        var landed = await Server.RedirectSignInAsync(AtWork, query: ToLink);
        await Server.SetAsync(("oauth2.google.enabled", false));
        var body = new { link_code = landed["link_code"], code_verifier = Verifier };

        await user.Api.PostAsync("/api/v1/auth/oauth/link", body).Expect(403, "provider_disabled");
        Assert.Empty(await UsersAsync("provider=google"));
    }
}
