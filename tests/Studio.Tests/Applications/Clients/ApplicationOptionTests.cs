using System.Buffers.Text;
using System.Security.Cryptography;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace Studio.Tests.Applications.Clients;

public sealed class ApplicationOptionTests : ServerTest
{
    private const string DeviceGrant = "urn:ietf:params:oauth:grant-type:device_code";

    [Fact]
    public async Task Each_option_is_stored_survives_being_sent_back_and_can_be_taken_away()
    {
        var options = new
        {
            logo = "https://app.example.com/logo.png",
            backchannel_logout_uri = "http://planner:8080/logout?tenant=1",
            device_flow = true,
            resources = new[] { "https://api.example.com/mcp", "urn:example:orders" },
            open_to_registered_clients = true,
            allowed_roles = new[] { "staff" },
            claims = new { costCentre = "department", plan = "app_metadata.plan" },
            access_lifetime_seconds = 60,
            refresh_lifetime_seconds = 3600,
            require_pushed_requests = true,
            require_dpop = true,
            require_private_key_jwt = true,
            jwks = KeySet(RsaKey(2048), EllipticKey()),
        };
        var admin = await Server.AdminAsync();
        var app = await TestApplication.CreateAsync(Server, options);
        var plain = await admin.GetAsync((await TestApplication.CreateAsync(Server)).AdminPath);

        var read = await admin.GetAsync(app.AdminPath).Expect(200);
        await admin.PatchAsync(app.AdminPath, read.Find("data")).Expect(200);
        var cleared = await admin
            .PatchAsync(
                app.AdminPath,
                JsonNode.Parse(
                    """
                    {"logo": "", "backchannel_logout_uri": "", "device_flow": false, "resources": [], "allowed_roles": [],
                     "open_to_registered_clients": false, "claims": {}, "access_lifetime_seconds": 0, "jwks": {},
                     "refresh_lifetime_seconds": 0, "require_pushed_requests": false, "require_dpop": false,
                     "require_private_key_jwt": false}
                    """
                )
            )
            .Expect(200);

        var changes = Assert.Single(await Server.AuditAsync("application.updated"))["changes"];
        foreach (var option in JsonSerializer.SerializeToElement(options).EnumerateObject())
        {
            var path = $"data.{option.Name}";
            Assert.Equal(option.Value.GetRawText(), JsonSerializer.Serialize(read.Find(path)));
            Assert.Equal($"{plain.Find(path)}", $"{cleared.Find(path)}");
            Assert.NotNull(changes?[option.Name]);
        }
    }

    [Fact]
    public async Task A_bad_option_is_named_and_changes_nothing()
    {
        var admin = await Server.AdminAsync();
        var app = await TestApplication.CreateAsync(Server);
        (string Field, object Value)[] refused =
        [
            ("logo", "javascript:alert(1)"),
            ("logo", "data:text/html;base64,PGI+"),
            ("logo", "http://app.example.com/logo.png"),
            ("logo", "https://app.example.com;sandbox/logo.png"),
            ("backchannel_logout_uri", "/logout"),
            ("backchannel_logout_uri", "https://app.example.com/#logout"),
            ("resources", new[] { "sessions" }),
            ("resources", new[] { "/orders" }),
            ("resources", new[] { "https://api.example.com/#x" }),
            ("allowed_roles", new[] { " " }),
            ("allowed_organizations", new[] { 7 }),
            ("claims", new { sub = "department" }),
            ("claims", new { Email_Verified = "department" }),
            ("claims", new { plan = "app_metadata." }),
            ("access_lifetime_seconds", -1),
            ("refresh_lifetime_seconds", long.MaxValue),
            ("require_private_key_jwt", true),
            ("jwks_uri", "http://app.example.com/keys"),
            ("jwks", RsaKey(2048)),
            ("jwks", KeySet(RsaKey(1024))),
            ("jwks", KeySet(EllipticKey("d", "AQAB"))),
            ("jwks", KeySet(EllipticKey("use", "enc"))),
            ("jwks", KeySet(EllipticKey("x", new string('A', 43)))),
            ("jwks", KeySet(EllipticKey("y", "?"))),
            ("jwks", KeySet(EllipticKey("kty", "OKP"))),
        ];
        var before = (await admin.GetAsync(app.AdminPath)).Body;

        foreach (var (field, value) in refused)
        {
            var reply = await admin.PatchAsync(app.AdminPath, new Dictionary<string, object> { [field] = value });
            Assert.True(reply.Status == 422 && reply.Find($"details.{field}") is not null, $"{field}: {reply.Body}");
        }
        var keysUrl = "https://app.example.com/keys";
        await admin.PatchAsync(app.AdminPath, new { jwks = KeySet(EllipticKey()), jwks_uri = keysUrl }).Expect(422);
        var device = await TestApplication.CreateAsync(Server, new { type = "public", jwks_uri = keysUrl });
        await admin.PatchAsync(device.AdminPath, new { require_private_key_jwt = true }).Expect(422);

        Assert.Equal(before, (await admin.GetAsync(app.AdminPath)).Body);
    }

    [Fact]
    public async Task The_device_grant_and_its_switch_agree()
    {
        var admin = await Server.AdminAsync();
        var app = await TestApplication.CreateAsync(Server, new { grant_types = new[] { DeviceGrant } });

        Assert.Equal("true", (await admin.GetAsync(app.AdminPath))["data.device_flow"]);
        await admin.PatchAsync(app.AdminPath, new { device_flow = false }).Expect(422);
        var unlisted = await admin.PatchAsync(app.AdminPath, new { grant_types = new[] { "refresh_token" } });
        Assert.Equal("false", unlisted["data.device_flow"]);
        var switched = await admin.PatchAsync(app.AdminPath, new { device_flow = true });
        Assert.Equal(DeviceGrant, switched["data.grant_types.1"]);
    }

    private static object KeySet(params Dictionary<string, string>[] keys) => new { keys };

    private static Dictionary<string, string> RsaKey(int bits)
    {
        using var key = RSA.Create(bits);
        var modulus = key.ExportParameters(includePrivateParameters: false).Modulus;
        return new()
        {
            ["kty"] = "RSA",
            ["n"] = Base64Url.EncodeToString(modulus),
            ["e"] = "AQAB",
        };
    }

    private static Dictionary<string, string> EllipticKey(string member = "kid", string value = "one")
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var point = key.ExportParameters(includePrivateParameters: false).Q;
        return new()
        {
            ["kty"] = "EC",
            ["crv"] = "P-256",
            ["x"] = Base64Url.EncodeToString(point.X),
            ["y"] = Base64Url.EncodeToString(point.Y),
            [member] = value,
        };
    }
}
