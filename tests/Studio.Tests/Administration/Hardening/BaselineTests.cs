using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text.RegularExpressions;
using Microsoft.EntityFrameworkCore;
using Microsoft.IdentityModel.JsonWebTokens;
using Microsoft.IdentityModel.Tokens;
using Studio.Tests.HostedPages;

namespace Studio.Tests.Administration.Hardening;

/// <summary>Rules that need no setting, and that hardening must leave standing.</summary>
public sealed partial class BaselineTests : HostedTest
{
    protected override bool RunsAsShipped => true;

    public override async ValueTask InitializeAsync()
    {
        await base.InitializeAsync();
        await Server.HardenAsync();
    }

    [Theory]
    [InlineData("onlylowercasewordsinarow")]
    [InlineData("80417265930518")]
    [InlineData("静かな森の 🦉 ふくろう")]
    [InlineData(" Spaces at either end, and far more than the seventy-two bytes at which bcrypt would stop reading ")]
    public async Task A_password_may_be_made_of_anything_and_is_checked_whole(string password)
    {
        await Anonymous.PostAsync("/api/v1/auth/register", new { email = UserEmail, password }).Expect(201);

        string[] nearMisses = [password[..^1], password + " ", password.Trim(), password.ToUpperInvariant()];
        foreach (var nearMiss in nearMisses.Where(candidate => candidate != password))
            await Server.TryLoginAsync(password: nearMiss).Expect(401);
        await Server.LoginAsync(password: password);
    }

    [Fact]
    public async Task A_password_does_not_expire()
    {
        var app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());
        Server.Clock.Advance(TimeSpan.FromDays(400));

        var answer = new { totp_token = (await Server.TryLoginAsync())["totp_token"], code = app.Code() };

        await TestUser
            .From(Server, await Anonymous.PostAsync("/api/v1/auth/2fa/verify", answer).Expect(200))
            .Api.MeAsync()
            .Expect(200);
    }

    [Fact]
    public async Task Password_fields_are_masked_and_open_to_pasting_and_password_managers()
    {
        await SignUpAsync();
        string[] pages = ["/account/sign-in", "/account/sign-up", await ResetLinkAsync(), "/studio/sign-in"];

        foreach (
            var page in pages.Select(new FormBrowser(Server).OpenAsync).Append(Browser.OpenAsync("/account/password"))
        )
        {
            var fields = (await page).Document.QuerySelectorAll("input[name*=assword]");
            Assert.NotEmpty(fields);
            Assert.All(fields, field => Assert.Equal("password", field.GetAttribute("type")));
            Assert.All(fields, field => Assert.Matches("^(current|new)-password$", field.GetAttribute("autocomplete")));
        }
        Assert.DoesNotContain(
            SourcesIn("src/Studio.Web", "*.razor").Concat(SourcesIn("wwwroot-assets", "*.js")),
            PasteHandler().IsMatch
        );
    }

    [Fact]
    public async Task A_new_server_has_no_account()
    {
        await using var untouched = await TestServer.StartAsync();

        Assert.Equal(0, await untouched.InDatabaseAsync(db => db.Accounts.CountAsync()));
    }

    [Fact]
    public async Task Every_page_of_an_account_has_a_way_to_sign_out()
    {
        await SignUpAsync();
        var paths = SourcesIn("src/Studio.Web/Account/Manage", "*.razor")
            .SelectMany(source => PageRoute().Matches(source))
            .Select(match => match.Groups[1].Value)
            .ToList();

        Assert.Contains("/account/sessions", paths);
        foreach (var path in paths)
            Assert.Contains("Sign out", (await Browser.OpenAsync(path)).Texts("button"));
    }

    [Fact]
    public async Task Each_sign_in_gets_tokens_of_its_own_and_ends_the_cookie_that_it_replaces()
    {
        await SignUpAsync();
        var (first, second) = (await Server.LoginAsync(), await Server.LoginAsync());
        var copy = new FormBrowser(Server);
        foreach (var cookie in Browser.Cookies.GetAllCookies().ToList())
            copy.Cookies.Add(new System.Net.Cookie(cookie.Name, cookie.Value, cookie.Path, cookie.Domain));
        Assert.True(await copy.IsSignedInAsync());

        await Browser.SignInAsync();

        Assert.False(await copy.IsSignedInAsync());
        Assert.NotEqual(first.AccessToken, second.AccessToken);
        // The last 256 bits are the HMAC.
        Assert.NotEqual(
            Base64Url.DecodeFromChars(first.RefreshToken)[^32..],
            Base64Url.DecodeFromChars(second.RefreshToken)[^32..]
        );
    }

    [Fact]
    public async Task Codes_are_long_enough_and_nothing_comes_from_a_predictable_generator()
    {
        await Server.SetAsync(("auth.otp.enabled", true));
        var app = await AuthenticatorApp.EnrolAsync(Server, await Server.RegisterAsync());

        Assert.Matches(@"\b\d{6}\b", (await Server.SignInCodeMailAsync()).Text);
        Assert.Matches("^[A-Z2-7]{32}$", app.Secret);
        Assert.All(app.RecoveryCodes, code =>
            Assert.Matches("^[a-z2-9]{8,}$", code.Replace("-", "", StringComparison.Ordinal))
        );
        Assert.All(await Server.InDatabaseAsync(db => db.RecoveryCodes.ToListAsync()), code =>
            Assert.Matches(@"^\$2.\$10\$.{53}$", code.Hash)
        );
        Assert.DoesNotContain(SourcesIn("src/Studio.Auth", "*.cs", except: "Demo"), PredictableGenerator().IsMatch);
    }

    [Fact]
    public async Task A_token_cannot_bring_its_own_key_and_ends_on_time()
    {
        await using var keyHost = await RecordingEndpoint.StartAsync();
        var alice = await Server.RegisterAsync();
        using var own = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var point = own.ExportParameters(includePrivateParameters: false).Q;
        var jwk = new Dictionary<string, object>
        {
            ["kty"] = "EC",
            ["crv"] = "P-256",
            ["x"] = Base64Url.EncodeToString(point.X),
            ["y"] = Base64Url.EncodeToString(point.Y),
        };
        var header = new Dictionary<string, object>
        {
            ["jwk"] = jwk,
            ["jku"] = keyHost.Url,
            ["x5u"] = keyHost.Url,
        };
        var signing = new SigningCredentials(new ECDsaSecurityKey(own), SecurityAlgorithms.EcdsaSha256);

        var selfSigned = new JsonWebTokenHandler().CreateToken(
            Jwt.Claims(alice.AccessToken).ToJsonString(),
            signing,
            header
        );

        await Anonymous.WithToken(selfSigned).MeAsync().Expect(401, "invalid_token");
        Assert.Empty(keyHost.Received);
        Server.Clock.Advance(TimeSpan.FromSeconds(899));
        await alice.Api.MeAsync().Expect(200);
        Server.Clock.Advance(TimeSpan.FromSeconds(1));
        await alice.Api.MeAsync().Expect(401);
    }

    private static IEnumerable<string> SourcesIn(string folder, string pattern, string except = "obj") =>
        Directory
            .EnumerateFiles(Repository.PathOf(folder), pattern, SearchOption.AllDirectories)
            .Where(path =>
                !Path.GetRelativePath(Repository.Root, path)
                    .Split(Path.DirectorySeparatorChar)
                    .Intersect(["bin", "obj", except])
                    .Any()
            )
            .Select(File.ReadAllText);

    [GeneratedRegex("""onpaste|["']paste["']""", RegexOptions.IgnoreCase)]
    private static partial Regex PasteHandler();

    [GeneratedRegex("@page \"([^\"{]+)\"")]
    private static partial Regex PageRoute();

    [GeneratedRegex(@"\bRandom(\.Shared|\(| \w+ = new)")]
    private static partial Regex PredictableGenerator();
}
