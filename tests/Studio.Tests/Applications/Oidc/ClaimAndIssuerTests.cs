namespace Studio.Tests.Applications.Oidc;

public sealed class ClaimAndIssuerTests : OidcTest
{
    [Fact]
    public async Task A_user_has_a_preferred_username_and_their_roles_as_groups()
    {
        var admin = await Server.AdminAsync();
        await admin.PatchAsync(User.AdminPath, new { roles = new[] { "editor" } }).Expect(200);
        var everything = ("scope", "openid profile email groups");

        var tokens = await App.TokensAsync(Browser, everything);
        var info = await App.UserInfoAsync(tokens).Expect(200);
        Assert.Equal(
            (UserEmail, """["editor"]"""),
            (Claim(tokens, "id_token", "preferred_username"), Claim(tokens, "id_token", "groups"))
        );
        Assert.Equal((UserEmail, """["editor"]"""), (info["preferred_username"], info["groups"]));

        await admin.PatchAsync(User.AdminPath, new { roles = Array.Empty<string>() }).Expect(200);
        Assert.Equal("[]", (await App.UserInfoAsync(tokens).Expect(200))["groups"]);

        var limited = await TestApplication.CreateAsync(Server, new { standard_scopes = new[] { "profile" } });
        var little = await limited.TokensAsync(Browser, everything);
        Assert.Equal(
            ("openid profile", "", ""),
            (little["scope"], Claim(little, "id_token", "preferred_username"), Claim(little, "id_token", "groups"))
        );

        await admin
            .PatchAsync("/api/collections/users", new { fields = new[] { new { name = "username", type = "text" } } })
            .Expect(200);
        await admin.PatchAsync($"/api/records/users/{User.Id}", new { username = "ally" }).Expect(200);
        Assert.Equal("ally", (await App.UserInfoAsync(tokens).Expect(200))["preferred_username"]);
        Assert.Equal("ally", Claim(await limited.TokensAsync(Browser, everything), "id_token", "preferred_username"));
    }

    [Fact]
    public async Task The_issuer_loses_its_slash_everywhere_and_tokens_in_either_spelling_stay_good()
    {
        var earlier = await App.TokensAsync(Browser);
        foreach (var (hasSlash, issuer) in new[] { (false, Server.Url), (true, $"{Server.Url}/") })
        {
            await Server.SetAsync(("oidc.issuer_trailing_slash", hasSlash));

            var info = await App.UserInfoAsync(earlier).Expect(200);
            var described = await App.PostAsync("introspect", ("token", earlier["access_token"])).Expect(200);
            await App.RefreshAsync(earlier).Expect(200);
            await User.Api.MeAsync().Expect(200);
            var back = await Browser.OpenAsync(App.AuthorizePath());
            earlier = await App.RedeemAsync(Returned(back, "code")).Expect(200);
            string?[] spellings =
            [
                (await Anonymous.GetAsync("/.well-known/openid-configuration"))["issuer"],
                Returned(back, "iss"),
                Claim(earlier, "id_token", "iss"),
                Claim(earlier, "access_token", "iss"),
                info["iss"],
                described["iss"],
                $"{Jwt.Claims((await Server.LoginAsync()).AccessToken)["iss"]}",
            ];
            Assert.All(spellings, spelling => Assert.Equal(issuer, spelling));
        }
    }
}
