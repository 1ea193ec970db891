using System.Text.Json;
using System.Text.Json.Nodes;
using Json.Schema;
using Studio.Web.Api.Routing;

namespace Studio.Tests.EveryRoute.Description;

/// <summary>A served OpenAPI document, and a JSON Schema validator that holds values to it.</summary>
internal sealed class DescribedApi(JsonNode document)
{
    private JsonSchema? validator;

    public JsonNode Document => document;

    public JsonObject Schemas => Assert.IsType<JsonObject>(document["components"]?["schemas"]);

    public static async Task<DescribedApi> LoadAsync(TestServer server, string name = "v1") =>
        new(Assert.IsType<JsonObject>((await server.Anonymous.GetAsync($"/openapi/{name}.json").Expect(200)).Json));

    public static IEnumerable<JsonObject> ObjectsIn(JsonNode? node) =>
        node switch
        {
            JsonObject members => members.SelectMany(member => ObjectsIn(member.Value)).Prepend(members),
            JsonArray items => items.SelectMany(ObjectsIn),
            _ => [],
        };

    public JsonNode Operation(ApiRoute route) =>
        document["paths"]?[route.Path]?[route.Method.ToLowerInvariant()]
        ?? throw new InvalidOperationException($"{route} is not described.");

    public JsonNode? Response(ApiRoute route, int status) => Resolve(Operation(route)["responses"]?[$"{status}"]);

    public JsonNode? Resolve(JsonNode? node) =>
        node?["$ref"] is { } target
            ? $"{target}".Split('/').Skip(1).Aggregate((JsonNode?)document, (parent, name) => parent?[name])
            : node;

    /// <summary>The status must be listed, and the body must be what is listed under it.</summary>
    public void AssertDescribes(ApiRoute route, Reply reply)
    {
        var response = Response(route, reply.Status);
        Assert.True(response is not null, $"The status is not described: {reply}");
        if (reply.Body.Length == 0)
            return;

        var mediaType = reply.Headers["Content-Type"].Split(';')[0];
        var schema = response["content"]?[mediaType]?["schema"];
        Assert.True(schema is not null, $"{mediaType} is not described: {reply}");
        if (mediaType == "application/json")
            AssertFits(schema, reply.Json, $"{reply}");
    }

    public void AssertFits(JsonNode schema, JsonNode? value, string subject)
    {
        var instance = JsonSerializer.SerializeToElement(new JsonObject { [KeyOf(schema)] = value?.DeepClone() });
        var result = (validator ??= BuildValidator()).Evaluate(instance, new() { OutputFormat = OutputFormat.List });
        var problems = (result.Details ?? []).SelectMany(detail =>
            (detail.Errors ?? []).Select(error => $"{detail.InstanceLocation}: {error.Value}")
        );
        Assert.True(result.IsValid, $"{subject}\n{string.Join('\n', problems)}");
    }

    private static string KeyOf(JsonNode schema) => string.Concat(schema.ToJsonString().Where(char.IsLetterOrDigit));

    // One schema with a property for each body in the document, so that the named schemas are compiled once.
    private JsonSchema BuildValidator()
    {
        var bodies = new JsonObject();
        foreach (var schema in ObjectsIn(document).Select(node => node["schema"]).OfType<JsonObject>())
            bodies[KeyOf(schema)] = schema.DeepClone();

        var root = new JsonObject
        {
            ["$schema"] = "https://json-schema.org/draft/2020-12/schema",
            ["$defs"] = Schemas.DeepClone(),
            ["type"] = "object",
            ["properties"] = bodies,
        };
        // A generated client cannot read a field that is not listed, so here that is an error.
        foreach (var schema in ObjectsIn(root).Where(node => $"{node["type"]}" == "object").ToList())
            schema["additionalProperties"] ??= false;
        return JsonSchema.FromText(
            root.ToJsonString().Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal)
        );
    }
}
