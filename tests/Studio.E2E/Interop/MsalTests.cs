using System.Diagnostics;
using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Studio.E2E.HostedPages;

namespace Studio.E2E.Interop;

public sealed class MsalTests : InteropTest
{
    [Fact]
    public async Task MSAL_Node_signs_a_user_in_refreshes_and_gets_a_token_for_itself()
    {
        var user = await Server.RegisterAsync();
        var application = await TestApplication.CreateAsync(
            Server,
            new { redirect_uris = new[] { "http://127.0.0.1/callback" }, scopes = new[] { "orders.read" } }
        );
        await using var app = await StartAppAsync(application);
        var authority = (await new ApiClient(app.Url).GetAsync("/authority")).Body;
        await Server.RestartAsync(("STUDIO_PUBLIC_URL", authority));
        AllowOrigin(authority);
        AllowOrigin(app.Url);
        var browser = await Context.NewCDPSessionAsync(Page);
        await browser.SendAsync("Security.setIgnoreCertificateErrors", new() { ["ignore"] = true });

        await Page.GotoAsync($"{app.Url}/sign-in?email={UserEmail}");
        await Expect(Page.Field("Email address")).ToHaveValueAsync(UserEmail);
        await Page.EnterCredentialsAsync("Sign in");
        var seen = new Reply(
            "The callback",
            200,
            await Page.Locator("pre").InnerTextAsync(),
            new Dictionary<string, string>()
        );

        Assert.Equal(UserEmail, seen["username"]);
        var tokens = seen.Texts("tokens").Distinct().Select(Jwt.Claims).ToList();
        Assert.Equal([user.Id, user.Id, user.Id, application.ClientId], tokens.Select(claims => $"{claims["sub"]}"));
        Assert.All(tokens, claims => Assert.Contains("orders.read", $"{claims["scope"]}".Split(' ')));
    }

    private async Task<ChildServer> StartAppAsync(TestApplication application)
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=localhost", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        var now = Server.Clock.GetUtcNow();
        using var certificate = request.CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
        var certificateFile = Path.Combine(Server.DataDirectory, "front.crt");
        var keyFile = Path.Combine(Server.DataDirectory, "front.key");
        await File.WriteAllTextAsync(certificateFile, certificate.ExportCertificatePem());
        await File.WriteAllTextAsync(keyFile, key.ExportPkcs8PrivateKeyPem());

        var node = new ProcessStartInfo(
            "node",
            ["msal.js", Server.Url, application.ClientId, $"{application.Secret}", keyFile]
        )
        {
            WorkingDirectory = Repository.PathOf("tests/interop"),
            Environment = { ["NODE_EXTRA_CA_CERTS"] = certificateFile },
        };
        return await ChildServer.StartAsync(node, "ready ");
    }
}
