using System.Text.Json;
using Microsoft.AspNetCore.Http;
using Studio.Testing.OAuth;
using Studio.Tests.Messaging.Mail;

namespace Studio.Tests.Organizations;

public sealed class ProviderRuleTests : MailTest
{
    private static readonly TestProfile Alice = new() { Email = UserEmail };

    [Fact]
    public async Task With_no_rules_a_provider_sign_in_is_an_ordinary_signup()
    {
        var first = await SignInAsync("google");
        var again = await SignInAsync("google");

        Assert.Equal(("1", "live", "1"), (first["org_id"], first["environment"], again["org_id"]));
        await Anonymous.WithToken(first["access_token"]).GetAsync("/v1/whoami").Expect(200);
    }

    [Fact]
    public async Task A_Google_domain_is_the_tokens_hd_claim_and_restricts_every_API()
    {
        var google = await Server.UseProviderAsync();
        await AddRuleAsync(
            await CreateOrganizationAsync(),
            new
            {
                provider = "google",
                group = "Example.com",
                role = "operator",
            }
        );
        Assert.Equal("provider_rule_unmet", (await SignInAsync("google"))["error"]);
        Assert.Equal("0", (await (await Server.AdminAsync()).GetAsync("/api/admin/users/users"))["totalItems"]);

        google.EditIdToken = claims => claims["hd"] = "example.com";
        Assert.Equal(
            """["operator"]""",
            (await Anonymous.WithToken((await SignInAsync("google"))["access_token"]).GetAsync("/v1/whoami"))["roles"]
        );

        await Server.SetAsync(("oauth2.google.allowed_domains", "other.example"));
        Assert.Equal("domain_not_allowed", (await Server.RedirectSignInAsync(Alice))["error"]);
        await Server.ExchangeSignInAsync(Alice).Expect(403, "domain_not_allowed");
    }

    [Fact]
    public async Task GitHub_teams_set_the_role_at_each_sign_in_from_every_page_and_an_outage_changes_nothing()
    {
        var (github, organization) = (await Server.UseProviderAsync("github"), await CreateOrganizationAsync());
        await AddRuleAsync(
            organization,
            new
            {
                provider = "github",
                group = "acme",
                role = "reader",
            }
        );
        await AddRuleAsync(
            organization,
            new
            {
                provider = "github",
                group = "acme/ops",
                role = "operator",
            }
        );
        var (logins, teams) = (
            Enumerable.Range(0, 120).Select(index => $"org{index}").Append("Acme").ToList(),
            new List<string> { "ops" }
        );
        github.Faults["/user/orgs"] = http => Page(http, logins.Select(login => new { login }));
        github.Faults["/user/teams"] = http =>
            Page(http, teams.Select(slug => new { slug, organization = new { login = "Acme" } }));

        var first = await SignInAsync("github");
        var member = Anonymous.WithToken(first["access_token"]);
        Assert.Equal("""["operator"]""", (await member.GetAsync("/v1/whoami"))["roles"]);

        teams.Clear();
        await SignInAsync("github");
        Assert.Equal("""["reader"]""", (await member.GetAsync("/v1/whoami"))["roles"]);

        var working = github.Faults["/user/orgs"];
        github.Faults["/user/orgs"] = ProviderDouble.Answer(503, "");
        Assert.Equal("provider_unavailable", (await SignInAsync("github"))["error"]);
        await member.GetAsync("/v1/whoami").Expect(200);

        github.Faults["/user/orgs"] = working;
        logins.Remove("Acme");
        Assert.Equal("provider_rule_unmet", (await SignInAsync("github"))["error"]);
        await member.GetAsync("/v1/whoami").Expect(401);
    }

    [Fact]
    public async Task A_required_Discord_server_binds_passwords_and_refreshes_too_for_as_long_as_its_word_is_trusted()
    {
        var (discord, founder) = (await Server.UseProviderAsync("discord"), await Server.SignUpAsync());
        await Anonymous
            .PostAsync("/api/v1/auth/verify-email", new { token = (await Server.LastMailAsync("Verify")).Token })
            .Expect(200);
        await AddRuleAsync(
            $"{founder.OrgId}",
            new
            {
                provider = "discord",
                group = "450",
                required = true,
            }
        );
        discord.Faults["/user/guilds"] = http =>
            http.Response.WriteAsync(
                JsonSerializer.Serialize(
                    Enumerable
                        .Range(1, 450)
                        .Where(id => id > int.Parse($"{http.Request.Query["after"]}", provider: null))
                        .Take(200)
                        .Select(id => new { id = $"{id}" })
                )
            );

        await Server.TryOrganizationLoginAsync().Expect(403, "provider_rule_unmet");
        await Server.RefreshAsync(founder).Expect(403, "provider_rule_unmet");
        Assert.Equal("1", (await SignInAsync("discord"))["org_id"]);
        await Server.RefreshAsync(founder).Expect(200);

        Server.Clock.Advance(TimeSpan.FromDays(30) - TimeSpan.FromSeconds(1));
        await Server.TryOrganizationLoginAsync().Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await Server.TryOrganizationLoginAsync().Expect(403, "provider_rule_unmet");

        await Anonymous
            .WithToken((await SignInAsync("discord"))["access_token"])
            .DeleteAsync("/v1/auth/oauth/discord")
            .Expect(200);
        await Server.TryOrganizationLoginAsync().Expect(403, "provider_rule_unmet");
    }

    [Fact]
    public async Task An_invited_newcomer_under_a_required_rule_signs_up_and_then_comes_in_through_the_provider()
    {
        var (google, founder) = (await Server.UseProviderAsync(), await Server.SignUpAsync("founder@example.com"));
        var token = await Server.InviteAsync(founder, UserEmail);
        await AddRuleAsync(
            $"{founder.OrgId}",
            new
            {
                provider = "google",
                group = "example.com",
                required = true,
            }
        );
        google.EditIdToken = claims => claims["hd"] = "example.com";

        await Anonymous
            .PostAsync(
                "/v1/auth/signup",
                new
                {
                    email = UserEmail,
                    password = Password,
                    invite_token = token,
                }
            )
            .Expect(403, "provider_rule_unmet");

        Assert.Equal($"{founder.OrgId}", (await SignInAsync("google"))["org_id"]);
    }

    private static Task Page<T>(HttpContext http, IEnumerable<T> items) =>
        http.Response.WriteAsync(
            JsonSerializer.Serialize(
                items.Skip((int.Parse($"{http.Request.Query["page"]}", provider: null) - 1) * 100).Take(100)
            )
        );

    private async Task<Reply> SignInAsync(string provider) =>
        await (await Server.StartRedirectAsync(Alice, provider, prefix: "/v1/auth")).ReturnAsync();

    private async Task<string> CreateOrganizationAsync() =>
        (await (await Server.AdminAsync()).PostAsync("/api/admin/organizations", new { name = "Acme" }).Expect(200))[
            "data.id"
        ];

    private async Task AddRuleAsync(string organization, object rule) =>
        await (await Server.AdminAsync()).PostAsync($"/api/admin/organizations/{organization}/rules", rule).Expect(200);
}
