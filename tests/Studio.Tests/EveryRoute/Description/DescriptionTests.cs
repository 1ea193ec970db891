using System.Text.Json.Nodes;
using Studio.Tests.SignIn.Gate;
using Studio.Web.Api.Routing;

namespace Studio.Tests.EveryRoute.Description;

/// <summary>What a generated client needs of the OpenAPI document, for every route.</summary>
public sealed class DescriptionTests : RouteTableTest
{
    [Fact]
    public async Task Every_route_has_its_input_its_reply_and_its_errors_under_lasting_names()
    {
        var api = await DescribedApi.LoadAsync(Server);

        foreach (var route in Routes)
        {
            var operation = api.Operation(route);
            var checksItsOwn = route.ReadsBearerToken || route.Parameters.Contains("client_secret");
            Assert.Equal(route.Access != Access.Public || checksItsOwn, operation["security"] is not null);
            Assert.Equal(
                route is { HasBody: true, InputType: not null } or { TakesForm: true, Parameters.Count: > 0 },
                operation["requestBody"] is not null
            );

            var reply = api.Response(route, route.Status);
            Assert.True(reply is not null, $"{route} lacks its status");
            Assert.True(
                route.Status == 204 || (reply["content"] ?? reply["headers"]?["Location"]) is not null,
                $"{route} has a blank reply. If its reply writes JSON itself, name the shape with Writes<T>()."
            );
            int[] errors = route.Access == Access.Public ? [400, 503] : [400, 401, 403, 429, 503];
            foreach (var status in errors.Append(route.Api.InvalidInput))
                Assert.Contains(route.Api.ErrorType.Name, $"{api.Response(route, status)}", StringComparison.Ordinal);
        }

        var nodes = DescribedApi.ObjectsIn(api.Document).ToList();
        var bare = nodes.Where(node =>
            node["type"] is JsonValue or JsonArray
            && $"{node["type"]}".Contains("object", StringComparison.Ordinal)
            && (node["properties"] ?? node["additionalProperties"]) is null
        );
        Assert.Empty(bare.Select(node => node.GetPath()));
        Assert.DoesNotContain(nodes, node => api.Resolve(node) is null);
        Assert.Distinct(nodes.Select(node => node["operationId"]?.ToString()).OfType<string>());
        Assert.All(api.Schemas, schema => Assert.Matches("^[A-Z][A-Za-z]+$", schema.Key));

        var login = api.Operation(Routes.First(route => route.Path == "/api/v1/auth/login"));
        Assert.Equal("post_api_v1_auth_login", $"{login["operationId"]}");
        Assert.Equal(
            ["""["email","password"]""", """["email","authHash"]"""],
            login["requestBody"]
                ?["content"]?["application/json"]?["schema"]?["anyOf"]?.AsArray()
                .Select(schema => api.Resolve(schema)?["required"]?.ToJsonString())
        );
        Assert.Contains("\"id\"", $"{api.Schemas["RecordReply"]?["required"]}", StringComparison.Ordinal);
        Assert.Equal("Times in this API are Unix milliseconds.", $"{api.Schemas["UserReply"]?["description"]}");
    }

    [Fact]
    public async Task Real_replies_and_refusals_are_as_described()
    {
        var api = await DescribedApi.LoadAsync(Server);
        var successes = 0;

        // Reads come after the writes that give them something to list, and before those that end a session.
        foreach (var route in Routes.OrderBy(route => (EndsAccess(route), route.Method == "GET")))
        {
            var reply = await (route.TakesForm ? SendAsync(route, null) : SendInputAsync(route, PlausibleInput(route)));
            api.AssertDescribes(route, reply);
            api.AssertDescribes(
                route,
                await Anonymous.SendAsync(route.Method, PathOf(route), route.HasBody ? "[" : null)
            );
            successes += reply.Status == route.Status ? 1 : 0;
        }

        Assert.True(successes > Routes.Count / 4, $"Only {successes} routes gave their reply.");
    }

    [Fact]
    public async Task The_replies_to_applications_and_proxies_are_as_described()
    {
        var api = await DescribedApi.LoadAsync(Server);
        var application = await TestApplication.CreateAsync(Server, new { device_flow = true });
        var browser = await Server.HostedSignInAsync();
        void Check(string path, Reply reply) => api.AssertDescribes(Routes.First(route => route.Path == path), reply);

        var tokens = await application.TokensAsync(browser, ("scope", "openid profile email roles offline_access"));
        var token = ("token", tokens["access_token"]);

        Check("/oauth/token", tokens);
        Check("/oauth/token", await application.RefreshAsync(tokens).Expect(200));
        Check("/oauth/token", await application.PostAsync("token", ("grant_type", "client_credentials")).Expect(200));
        Check("/oauth/token", await application.RedeemAsync("wrong").Expect(400));
        Check("/oauth/userinfo", await application.UserInfoAsync(tokens).Expect(200));
        Check("/oauth/introspect", await application.PostAsync("introspect", token).Expect(200));
        Check("/oauth/revoke", await application.PostAsync("revoke", token).Expect(200));
        Check("/oauth/introspect", await application.PostAsync("introspect", token).Expect(200));
        Check("/oauth/devicecode", await application.PostAsync("devicecode", ("scope", "openid")).Expect(200));
        Check(
            "/oauth/par",
            await application
                .PostAsync(
                    "par",
                    ("response_type", "code"),
                    ("redirect_uri", TestApplication.Callback),
                    ("scope", "openid"),
                    ("nonce", "a nonce")
                )
                .Expect(201)
        );
        Check("/api/verify", await Anonymous.GetAsync("/api/verify?redirect=true").Expect(302));
    }

    private static bool EndsAccess(ApiRoute route) =>
        route.Method == "DELETE"
        || new[] { "logout", "sign-out", "harden", "rotate", "revoke", "leave" }.Any(route.Path.Contains);
}
