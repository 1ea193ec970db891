using System.Net;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Studio.E2E.HostedPages;

namespace Studio.E2E.Interop;

/// <summary>The MCP SDK's client finds this server from the sample's 401, signs a user in and calls a tool.</summary>
public sealed class McpTests : InteropTest
{
    private static readonly string[] Scopes = ["profile:read"];

    [Fact]
    public async Task The_SDK_signs_in_with_a_client_ID_and_by_registering()
    {
        var user = await Server.RegisterAsync();
        await using var sample = await StartSampleAsync();
        var known = await TestApplication.CreateAsync(
            Server,
            new
            {
                type = "public",
                redirect_uris = new[] { "http://127.0.0.1/callback" },
                resources = new[] { sample.Url },
                scopes = Scopes,
            }
        );

        await using var configured = await OpenClientAsync(sample, "registered", known.ClientId);
        await Page.EnterCredentialsAsync("Sign in");
        Assert.Equal($"User {user.Id}, through {known.ClientId}", (await SeenAsync())["answer"]);
        var forAnotherApi = await Server.LoginAsync();
        await new ApiClient(sample.Url).WithToken(forAnotherApi.AccessToken).PostAsync("").Expect(401);

        await OpenToStrangersAsync(sample);
        await using var stranger = await OpenClientAsync(sample, "dynamic");
        await Expect(Page.Heading()).ToHaveTextAsync("Allow Desk Agent?");
        await Page.InspectAsync("consent-self-registered");
        await Page.Button("Allow").ClickAsync();

        var seen = await SeenAsync();
        var answer = $"User {user.Id}, through {seen["client_id"]}";
        Assert.Equal((answer, answer), (seen["answer"], seen["after_refresh"]));
        Assert.Single(await Server.AuditAsync("application.self_registered"));
    }

    [Fact]
    public async Task The_SDK_signs_in_with_a_metadata_document_over_https()
    {
        var user = await Server.RegisterAsync();
        await using var sample = await StartSampleAsync();
        await OpenToStrangersAsync(sample);
        await Server.SetAsync(("webhooks.allow_private_targets", true));

        // Only a process of its own can be told to trust the certificate.
        var certificate = await WriteCertificateAsync();
        await Server.StopAsync();
        await using var process = new ServerProcess(
            new Dictionary<string, string>(Server.Variables) { ["SSL_CERT_FILE"] = certificate },
            "--urls",
            Server.Url
        );
        await process.WaitUntilServingAsync();

        await using var client = await OpenClientAsync(sample, "document", certificate);
        await Page.EnterCredentialsAsync("Sign in");
        await Page.Button("Allow").ClickAsync();

        var seen = await SeenAsync();
        Assert.Matches(@"^https://127\.0\.0\.1:\d+/client\.json$", seen["client_id"]);
        Assert.Equal($"User {user.Id}, through {seen["client_id"]}", seen["after_refresh"]);
    }

    private Task<ChildServer> StartSampleAsync() =>
        ChildServer.StartAsync(
            new("node", ["server.js", "--authority", Server.Url, "--port", "0"])
            {
                WorkingDirectory = Repository.PathOf("samples/mcp-server"),
            },
            "Serving MCP at "
        );

    private async Task OpenToStrangersAsync(ChildServer sample)
    {
        await Server.SetAsync(("oidc.dynamic_registration", true));
        await TestApplication.CreateAsync(
            Server,
            new
            {
                audience = sample.Url,
                scopes = Scopes,
                open_to_registered_clients = true,
            }
        );
    }

    private async Task<ChildServer> OpenClientAsync(ChildServer sample, params string[] arguments)
    {
        var client = await NodeServer.StartAsync("mcp-client.js", [sample.Url, .. arguments]);
        try
        {
            AllowOrigin(client.Url);
            await Page.GotoAsync($"{client.Url}/sign-in");
            return client;
        }
        catch
        {
            await client.DisposeAsync();
            throw;
        }
    }

    private async Task<Reply> SeenAsync() =>
        new("The callback", 200, await Page.Locator("pre").InnerTextAsync(), new Dictionary<string, string>());

    private async Task<string> WriteCertificateAsync()
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest("CN=Desk Agent", key, HashAlgorithmName.SHA256);
        var names = new SubjectAlternativeNameBuilder();
        names.AddIpAddress(IPAddress.Loopback);
        request.CertificateExtensions.Add(names.Build());
        var now = Server.Clock.GetUtcNow();
        using var certificate = request.CreateSelfSigned(now.AddDays(-1), now.AddDays(1));
        var path = Path.Combine(Server.DataDirectory, "client.pem");
        await File.WriteAllLinesAsync(path, [certificate.ExportCertificatePem(), key.ExportPkcs8PrivateKeyPem()]);
        return path;
    }
}
