using Microsoft.EntityFrameworkCore;
using Studio.Testing.OAuth;
using Studio.Tests.SignIn.ByProvider;

namespace Studio.Tests.Credentials.Providers;

public sealed class ProviderSettingsTests : ProviderTest
{
    private const string Settings = "/api/admin/settings";

    [Fact]
    public async Task A_named_issuer_is_masked_audited_and_removed_like_any_other_settings()
    {
        var (issuer, admin) = (await Server.UseProviderAsync("oidc-my-corp"), await Server.AdminAsync());
        var read = await admin.GetAsync(Settings).Expect(200);

        Assert.Equal("********", $"{read.Json?["data"]?["oauth2.oidc-my-corp.client_secret"]}");
        await admin.PatchAsync(Settings, read.Body).Expect(200);
        var change = Assert.Single(await Server.AuditAsync("settings.changed")).ToJsonString();
        var history = await Server.InDatabaseAsync(db =>
            db.SettingRevisions.Select(revision => revision.Changes).SingleAsync()
        );
        Assert.All([change, history], text =>
            Assert.Contains("oauth2.oidc-my-corp.client_secret", text, StringComparison.Ordinal)
        );
        Assert.DoesNotContain(ProviderDouble.ClientSecret, change + history, StringComparison.Ordinal);

        await Server.RestartAsync();
        await Server.ExchangeSignInAsync(Alice, "oidc-my-corp").Expect(200);
        var removed = await Server.SetAsync([
            .. issuer.Settings.Select(setting => (setting.Key, (object?)null)),
            ("oauth2.oidc-my-corp.allowed_redirect_uris", null),
        ]);
        Assert.DoesNotContain("my-corp", removed.Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task A_named_issuer_can_be_pinned_by_variables()
    {
        await using var issuer = await ProviderDouble.StartAsync("oidc-my-corp", Server.Clock);

        await Server.RestartAsync(
            ("STUDIO_SETTING_OAUTH2_OIDC_MY_CORP_ISSUER", issuer.Url),
            ("STUDIO_SETTING_OAUTH2_OIDC_MY_CORP_CLIENT_ID", ProviderDouble.ClientId),
            ("STUDIO_SETTING_OAUTH2_OIDC_MY_CORP_CLIENT_SECRET", ProviderDouble.ClientSecret)
        );

        Assert.Equal(
            ["oidc-my-corp"],
            (await Anonymous.GetAsync("/api/v1/auth/oauth/providers")).Each("providers", "id")
        );
        var refused = await (await Server.AdminAsync())
            .PatchAsync(Settings, """{"oauth2.oidc-my-corp.client_id":"other"}""")
            .Expect(422);
        Assert.Contains("is fixed by", refused.Body, StringComparison.Ordinal);
    }

    [Fact]
    public async Task Bad_keys_and_values_are_refused_and_a_secret_does_not_follow_its_endpoint()
    {
        var (google, admin) = (await Server.UseProviderAsync(), await Server.AdminAsync());
        await Server.UseProviderAsync("apple");
        await Server.UseProviderAsync("oidc-acme");
        await Server.UseProviderAsync("gitlab");
        (string Key, string Value, string Problem)[] refusals =
        [
            ("oauth2.oidc-Acme.client_id", "x", "is not a setting"),
            ("oauth2.oidc-.client_id", "x", "is not a setting"),
            ("oauth2.oidc-acme.colour", "x", "is not a setting"),
            ("oauth2.nobody.client_id", "x", "is not a setting"),
            ("oauth2.google.userinfo_url", "http://example.com/user", "must be an https URL"),
            ("oauth2.apple.private_key", "not a key", "must be a P-256 private key"),
            ("oauth2.google.token_url", $"{google.Url}/other", "must be entered again"),
            ("oauth2.apple.token_url", $"{google.Url}/other", "must be entered again"),
            ("oauth2.oidc-acme.issuer", google.Url, "must be entered again"),
            ("oauth2.gitlab.base_url", google.Url, "must be entered again"),
        ];
        foreach (var (key, value, problem) in refusals)
        {
            var reply = await admin.PatchAsync(Settings, new Dictionary<string, string> { [key] = value }).Expect(422);
            Assert.Contains(problem, reply.Body, StringComparison.Ordinal);
        }
    }

    [Fact]
    public async Task Explicit_endpoints_need_no_keys_and_never_fall_back_on_the_public_ones()
    {
        await using var host = await ProviderDouble.StartAsync("google", Server.Clock);
        foreach (var id in new[] { "google", "oidc" })
        {
            await Server.SetAsync(
                ($"oauth_{id}_client_id", ProviderDouble.ClientId),
                ($"oauth_{id}_client_secret", ProviderDouble.ClientSecret),
                ($"oauth2.{id}.authorization_url", $"{host.Url}/authorize"),
                ($"oauth2.{id}.token_url", $"{host.Url}/token")
            );
            var listed = (await (await Server.AdminAsync()).GetAsync("/api/admin/providers"))
                .Find("data")
                ?.AsArray()
                .Single(row => $"{row?["id"]}" == id);
            Assert.Equal(
                ("incomplete", $"oauth2.{id}.userinfo_url"),
                ($"{listed?["status"]}", $"{listed?["missing"]?[0]}")
            );

            await Server.SetAsync(($"oauth2.{id}.userinfo_url", $"{host.Url}/user"));
            var start = await Anonymous.GetAsync($"/api/v1/auth/oauth/{id}").Expect(302);
            var browser = new ReturningBrowser(
                await host.ApproveAsync(start.Headers["Location"], Alice),
                start.Headers["Set-Cookie"].Split(';')[0]
            );
            Assert.Contains(id, await LinkedAsync(await browser.ReturnAsync()));
        }
    }

    [Fact]
    public async Task The_same_user_id_at_another_issuer_is_another_user()
    {
        var first = await Server.ExchangeSignInAsync(Alice, "oidc").Expect(200);
        await using var replacement = await ProviderDouble.StartAsync("oidc", Server.Clock);
        await Server.SetAsync(replacement.Settings);

        var started = await Anonymous
            .GetAsync($"/api/auth/users/oauth2/authorize?provider=oidc&redirectUri={ProviderScenarios.RedirectUri}")
            .Expect(200);
        var code = (
            await replacement.ApproveAsync(started["data.authorize_url"], Alice with { Email = "bob@example.com" })
        ).Fields["code"];
        var second = await Anonymous
            .PostAsync(
                Exchange,
                new
                {
                    provider = "oidc",
                    code,
                    redirectUri = ProviderScenarios.RedirectUri,
                }
            )
            .Expect(200);

        Assert.NotEqual(first["data.record.id"], second["data.record.id"]);
    }
}
