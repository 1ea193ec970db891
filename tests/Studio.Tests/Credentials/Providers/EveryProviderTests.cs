using Studio.Testing.OAuth;
using Studio.Tests.SignIn.ByProvider;

namespace Studio.Tests.Credentials.Providers;

public sealed class EveryProviderTests : ProviderTest
{
    private static readonly string[] Ids =
    [
        .. ProviderDialects.BuiltIn.Select(dialect => dialect.Id),
        "oidc",
        "oidc-acme",
    ];

    [Fact]
    public async Task Each_completes_both_flows_and_finds_the_same_account()
    {
        var known = (await (await Server.AdminAsync()).GetAsync("/api/admin/providers").Expect(200)).Each("data", "id");
        Assert.Empty(known.Except(Ids));

        foreach (var id in Ids)
        {
            var (dialect, user) = ((await Server.UseProviderAsync(id)).Dialect, new TestProfile($"{id}@example.com"));

            var me = await SignedIn(await Server.RedirectSignInAsync(user, id)).MeAsync().Expect(200);
            var again = await Server.ExchangeSignInAsync(user, id).Expect(200);
            var links = await SignedIn(again).GetAsync("/api/auth/users/oauth2/links").Expect(200);

            Assert.Equal(
                (user.Email, user.Name, dialect.NeverVouches ? "false" : "true"),
                (me["email"], me["name"], me["is_verified"])
            );
            Assert.Equal(me["id"], again["data.record.id"]);
            Assert.Equal([dialect.Subject(user)], links.Each("data", "subject"));
            Assert.Equal(user.Name, links["data.0.name"]);
            Assert.Equal([$"{id}@example.com"], await UsersAsync($"provider={id}"));
        }

        Assert.Equal(
            Ids.Order(),
            (await Anonymous.GetAsync("/api/auth/users/oauth2/providers").Expect(200)).Each("data", "name").Order()
        );
    }

    [Fact]
    public async Task An_address_that_the_provider_does_not_vouch_for_opens_no_existing_account()
    {
        var owner = await Server.RegisterAsync();

        foreach (var id in Ids)
        {
            var stranger = await Server.ExchangeSignInAsync(Alice with { Verified = false }, id).Expect(200);

            Assert.EndsWith("@oauth.invalid", stranger["data.record.email"], StringComparison.Ordinal);
            Assert.Equal("false", stranger["data.record.verified"]);
        }

        Assert.Equal("false", (await owner.Api.MeAsync().Expect(200))["is_verified"]);
        Assert.Empty((await owner.Api.GetAsync("/api/v1/auth/oauth/accounts")).Each("accounts", "provider"));
    }

    [Fact]
    public async Task No_address_is_a_named_error_in_one_flow_and_a_placeholder_in_the_other()
    {
        foreach (var id in Ids)
        {
            var user = new TestProfile(Email: null);

            Assert.Equal("no_email", (await Server.RedirectSignInAsync(user, id))["error"]);
            var made = await Server.ExchangeSignInAsync(user, id).Expect(200);

            Assert.Equal("false", made["data.record.verified"]);
            Assert.Equal(
                made["data.record.id"],
                (await SignedIn(await Server.RedirectSignInAsync(user, id)).MeAsync())["id"]
            );
        }

        Assert.Equal(Ids.Length, (await UsersAsync("search=@oauth.invalid")).Count);
    }

    [Fact]
    public async Task A_code_that_is_used_twice_is_refused_in_whatever_shape_the_provider_says_so()
    {
        foreach (var id in Ids)
        {
            var body = await Server.AuthorizeAsync(Alice, id, $"code_challenge={Challenge}");
            body["code_verifier"] = Verifier;
            await Anonymous.PostAsync(Exchange, body).Expect(200);

            body.Remove("state");
            await Anonymous.PostAsync(Exchange, body).Expect(400, "provider_refused");
        }
    }
}
