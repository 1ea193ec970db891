using System.Buffers.Text;
using System.Security.Cryptography;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;

namespace Studio.Tests.Applications.Oidc.Conformance;

/// <summary>The OpenID Foundation's plan for RP-initiated logout, as docs/conformance.md maps it.</summary>
public sealed class LogoutPlanTests : OidcTest
{
    private const string ReturnUrl = "post_logout_redirect_uri";
    private const string Hint = "id_token_hint";

    [Fact]
    public async Task A_good_request_ends_the_sign_in_and_goes_back_or_says_so()
    {
        Assert.Equal($"{TestApplication.Farewell}?state=s", (await SignOutAsync()).LeavesFor?.AbsoluteUri);
        await AssertSignedOutAsync();

        Assert.Equal(TestApplication.Farewell, (await SignOutAsync(("state", null))).LeavesFor?.AbsoluteUri);
        await AssertSignedOutAsync();

        await SignOutAsync((ReturnUrl, null)).Expect(200, "You're signed out.");
        await AssertSignedOutAsync();

        foreach (var state in new[] { null, "s" })
        {
            var question = await SignOutAsync((ReturnUrl, null), (Hint, null), ("state", state))
                .Expect(200, "Sign out?");
            await question.SubmitAsync("Sign out").Expect(200, "You're signed out.");
            await AssertSignedOutAsync();
        }
    }

    [Fact]
    public async Task A_bad_hint_or_return_URL_gets_an_error_page_and_no_redirect()
    {
        var genuine = (await App.TokensAsync(Browser))["id_token"];
        var unsigned = $"{Base64Url.EncodeToString("""{"alg":"none"}"""u8)}.{genuine.Split('.')[1]}.";
        using var rsa = RSA.Create(2048);
        var ownKey = new RsaSecurityKey(rsa) { KeyId = $"{Jwt.Header(genuine)["kid"]}" };
        var selfSigned = new JsonWebTokenHandler().CreateToken(
            Jwt.Claims(genuine).ToJsonString(),
            new SigningCredentials(ownKey, "RS256")
        );
        (string Name, string? Value)[] faults =
        [
            (ReturnUrl, "https://app.example.com/elsewhere"),
            (ReturnUrl, $"{TestApplication.Farewell}?foo=bar"),
            (Hint, unsigned),
            (Hint, selfSigned),
            (Hint, null),
        ];

        foreach (var fault in faults)
        {
            Assert.Null((await SignOutAsync(fault).Expect(400, fault.Name)).LeavesFor);
            Assert.True(await Browser.IsSignedInAsync());
        }
    }

    private async Task<WebPage> SignOutAsync(params (string, string?)[] changes)
    {
        await Browser.SignInAsync();
        var tokens = await App.TokensAsync(Browser);
        var query = TestApplication.Query([
            (Hint, tokens["id_token"]),
            (ReturnUrl, TestApplication.Farewell),
            ("state", "s"),
            .. changes,
        ]);
        return await Browser.OpenAsync($"/oauth/logout?{query}");
    }

    private async Task AssertSignedOutAsync() =>
        Assert.Equal("login_required", await ErrorOfAsync(App, ("prompt", "none")));
}
