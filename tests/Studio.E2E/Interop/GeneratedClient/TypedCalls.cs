using System.Text.Json.Nodes;
using Microsoft.AspNetCore.Routing;
using Microsoft.AspNetCore.Routing.Template;
using Microsoft.AspNetCore.WebUtilities;

namespace Studio.E2E.Interop.GeneratedClient;

/// <summary>Writes recorded calls as TypeScript for the generated client, each with the reply that it got.</summary>
internal sealed class TypedCalls(JsonObject paths)
{
    private const string Json = "application/json";
    private const string Form = "application/x-www-form-urlencoded";

    public string Write(IEnumerable<RecordedCall> calls) =>
        $$"""
            import createClient from "openapi-fetch";
            import type { operations, paths } from "./v1.js";
            const client = createClient<paths>();
            {{string.Join('\n', calls.SelectMany(Statements))}}
            """;

    // The client's generic methods let an unknown field through, so each value is also held to its type.
    private IEnumerable<string> Statements(RecordedCall call)
    {
        var (path, operation, values) = Find(call);
        var type = $"operations['{operation["operationId"]}']";
        var parameters = new JsonObject();
        if (values.Count > 0)
            parameters["path"] = new JsonObject(values.Select(value => Field(value.Key, $"{value.Value}")));
        if (call.Url.Query.Length > 0)
            parameters["query"] = Query(call.Url.Query, operation);

        var options = $"params: {parameters.ToJsonString()} satisfies {type}['parameters']";
        if (call.Body.Length > 0)
        {
            var (mediaType, body) = call.Body.StartsWith('{')
                ? (Json, call.Body)
                : (Form, Query(call.Body, operation).ToJsonString());
            options += $", body: {body} satisfies NonNullable<{type}['requestBody']>['content']['{mediaType}']";
        }
        yield return $"await client.{call.Method}('{path}', {{ {options} }});";

        if (call.Reply.Headers.GetValueOrDefault("Content-Type")?.Split(';')[0] == Json)
            yield return $"({call.Reply.Body}) satisfies {type}['responses'][{call.Reply.Status}]['content']['{Json}'];";
    }

    // As on the server, a literal segment wins over a parameter.
    private (string Path, JsonNode Operation, RouteValueDictionary Values) Find(RecordedCall call)
    {
        foreach (
            var (path, item) in paths.OrderBy(entry => RoutePrecedence.ComputeInbound(TemplateParser.Parse(entry.Key)))
        )
        {
            var values = new RouteValueDictionary();
            var matcher = new TemplateMatcher(TemplateParser.Parse(path), []);
            if (
                item?[call.Method.ToLowerInvariant()] is { } operation
                && matcher.TryMatch(call.Url.AbsolutePath, values)
            )
            {
                return (path, operation, values);
            }
        }
        throw new InvalidOperationException($"{call.Reply.Request} is not described.");
    }

    // A query or a form is all text, where the client takes numbers and flags as such.
    private static JsonObject Query(string query, JsonNode operation)
    {
        bool IsNumberOrFlag(string name) =>
            operation["parameters"]
                ?.AsArray()
                .FirstOrDefault(parameter => $"{parameter?["name"]}" == name)
                ?["schema"]?["type"]?.ToString()
                is "integer"
                    or "boolean";

        return new(
            QueryHelpers
                .ParseQuery(query)
                .Select(entry =>
                    Field(entry.Key, IsNumberOrFlag(entry.Key) ? JsonNode.Parse($"{entry.Value}") : $"{entry.Value}")
                )
        );
    }

    private static KeyValuePair<string, JsonNode?> Field(string name, JsonNode? value) => new(name, value);
}
