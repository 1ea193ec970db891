using System.Text.Json.Nodes;
using Studio.Auth.Platform.Errors;
using Studio.Web.Api.Routing;

namespace Studio.Tests.EveryRoute.Description;

public sealed class ExampleTests : ServerTest
{
    private static readonly string?[] FormErrors =
    [
        Failures.InvalidInput.Code,
        Failures.InvalidEmail.Code,
        "INVALID",
        "invalid_request",
    ];

    private static readonly string[] NeedNothingElse =
    [
        "/api/v1/auth/register",
        "/api/v1/auth/login",
        "/api/auth/{collection}/login",
        "/oauth/register",
    ];

    [Fact]
    public async Task Each_sign_in_route_has_an_example_that_its_schema_and_the_route_accept()
    {
        await Server.SetAsync(("oidc.dynamic_registration", true));
        var api = await DescribedApi.LoadAsync(Server);
        var routes = Server
            .Service<RouteTable>()
            .Routes.Where(route => route.Access == Access.Public || route.Access.IsOptional)
            .OrderBy(route => route.Path != "/api/v1/auth/register");

        foreach (var route in routes)
        {
            var body = api.Operation(route)["requestBody"]?["content"]?[0];
            if (body is null)
            {
                AssertQueryHasExample(api, route);
                continue;
            }

            var example = body["examples"]?[route.Api.Name]?["value"]?.AsObject();
            Assert.True(example is not null, $"{route} has no example");
            Assert.True(
                example.Count > 0 || route.Path.EndsWith("/options", StringComparison.Ordinal),
                $"{route} needs its usual fields in SignInExamples"
            );
            api.AssertFits(body["schema"]!, example, $"The example of {route}");

            var reply = await SendAsync(route, example);

            api.AssertDescribes(route, reply);
            // Its tokens and codes are made up, so it may be refused for them, but never for its form.
            Assert.False(FormErrors.Contains(reply.ErrorCode), $"{reply}");
            if (NeedNothingElse.Contains(route.Path))
                reply.Expect(route.Status);
        }
    }

    private static void AssertQueryHasExample(DescribedApi api, ApiRoute route)
    {
        var query = DescribedApi
            .ObjectsIn(api.Operation(route)["parameters"])
            .Where(node => $"{node["in"]}" == "query")
            .ToList();
        var examples = query.Where(parameter => parameter["example"] is not null).ToList();

        Assert.True(query.Count == 0 || examples.Count > 0, $"{route} needs its usual fields in SignInExamples");
        foreach (var parameter in examples)
            api.AssertFits(parameter["schema"]!, parameter["example"], $"The example of {route}");
    }

    private Task<Reply> SendAsync(ApiRoute route, JsonObject example)
    {
        var path = route
            .Path.Replace("{collection}", "users", StringComparison.Ordinal)
            .Replace("{id}", $"{Guid.Empty}", StringComparison.Ordinal);
        object body = route.TakesForm
            ? new FormUrlEncodedContent(example.Select(field => KeyValuePair.Create(field.Key, $"{field.Value}")))
            : example.ToJsonString();
        return Anonymous.SendAsync(route.Method, path, body);
    }
}
