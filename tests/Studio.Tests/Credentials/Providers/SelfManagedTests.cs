using Studio.Testing.OAuth;
using Studio.Tests.SignIn.ByProvider;

namespace Studio.Tests.Credentials.Providers;

public sealed class SelfManagedTests : ProviderTest
{
    [Fact]
    public async Task A_self_managed_GitLab_opens_an_existing_account_only_under_trust_emails()
    {
        var (alice, gitlab) = (await Server.RegisterAsync(), await Server.UseProviderAsync("gitlab"));
        await Server.SetAsync(
            ("oauth2.gitlab.base_url", gitlab.Url),
            ("oauth2.gitlab.client_secret", ProviderDouble.ClientSecret)
        );

        var stranger = await Server.ExchangeSignInAsync(Alice, "gitlab").Expect(200);
        var newcomer = await Server.ExchangeSignInAsync(new("bob@example.com", Id: 2), "gitlab").Expect(200);

        Assert.EndsWith("@oauth.invalid", stranger["data.record.email"], StringComparison.Ordinal);
        Assert.Equal(("bob@example.com", "false"), (newcomer["data.record.email"], newcomer["data.record.verified"]));
        await Server.SetAsync(("oauth2.gitlab.trust_emails", true));
        Assert.Equal(
            alice.Id,
            (await Server.ExchangeSignInAsync(Alice with { Id = 3 }, "gitlab").Expect(200))["data.record.id"]
        );
    }

    [Fact]
    public async Task An_issuer_that_does_not_vouch_is_believed_only_under_trust_emails()
    {
        var alice = await Server.RegisterAsync();
        var unproved = Alice with { Verified = false };
        Assert.NotEqual(alice.Id, (await Server.ExchangeSignInAsync(unproved, "oidc").Expect(200))["data.record.id"]);

        await Server.SetAsync(("oauth2.oidc.trust_emails", true));

        Assert.Equal(
            alice.Id,
            (await Server.ExchangeSignInAsync(unproved with { Id = 2 }, "oidc").Expect(200))["data.record.id"]
        );
        Assert.Equal(
            "false",
            (await Server.ExchangeSignInAsync(new(Email: null, Id: 3), "oidc").Expect(200))["data.record.verified"]
        );
    }

    // These providers are never turned on, so nothing is sent to the hosts.
    [Theory]
    [InlineData("gitlab", "base_url", "https://GitLab.com/", false)]
    [InlineData("gitlab", "base_url", "https://gitlab.com.example.com", true)]
    [InlineData("gitlab", "userinfo_url", "https://git.example.com/api/v4/user", true)]
    [InlineData("gitlab", "token_url", "http://127.0.0.1:9/token", false)]
    [InlineData("github", "token_url", "https://git.example.com/login/oauth/access_token", true)]
    [InlineData("github", "emails_url", "https://git.example.com/api/v3/user/emails", true)]
    [InlineData("github", "emails_url", "https://api.github.com/user/emails", false)]
    public async Task An_installation_is_told_from_the_providers_own_service_by_its_hosts(
        string provider,
        string field,
        string url,
        bool expected
    )
    {
        await Server.SetAsync(($"oauth2.{provider}.{field}", url));

        var all = await (await Server.AdminAsync()).GetAsync("/api/admin/providers").Expect(200);

        var selfManaged = all.Each("data", "id")
            .Zip(all.Each("data", "self_managed"))
            .Where(pair => pair.Second == "true")
            .Select(pair => pair.First);
        Assert.Equal(expected ? [provider] : [], selfManaged);
    }
}
