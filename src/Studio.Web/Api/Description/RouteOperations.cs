using Microsoft.OpenApi;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Description;

/// <summary>Describes an operation from its row in the route table, or from all the rows that share its path.</summary>
internal sealed class RouteOperations
{
    private readonly OpenApiDocument document;
    private readonly RouteRequests requests;
    private readonly RouteResponses responses;

    public RouteOperations(OpenApiDocument document)
    {
        var schemas = new TypeSchemas(document);
        this.document = document;
        requests = new(schemas);
        responses = new(document, schemas);
    }

    /// <summary>Made of the method and the path alone, so it lasts as long as the route does.</summary>
    public static string IdOf(ApiRoute route)
    {
        var words = route.Path.Split(['/', '{', '}', '-', '.', '*'], StringSplitOptions.RemoveEmptyEntries);
        return $"{route.Method.ToLowerInvariant()}_{string.Join('_', words)}";
    }

    /// <param name="rows">The first takes every request that matches no other.</param>
    public OpenApiOperation Describe(IReadOnlyList<ApiRoute> rows)
    {
        var route = rows[0];
        var alternatives = rows.Skip(1)
            .Select(row => $"When {row.Matcher?.When}, the {row.Api.Name} API answers: {row.Summary}. {AccessOf(row)}");
        return new()
        {
            OperationId = IdOf(route),
            Tags = rows.Select(row => new OpenApiTagReference(row.Api.Name, document)).ToHashSet(),
            Summary = route.Summary,
            Description = string.Join("\n\n", alternatives.Prepend(AccessOf(route))).Trim(),
            Parameters = requests.ParametersOf(route),
            RequestBody = requests.BodyOf(rows),
            Responses = responses.Of(rows),
            Security = SecurityOf(route),
        };
    }

    private static string AccessOf(ApiRoute route)
    {
        if (route.Access.Fits is null)
            return "";

        var verb = route.Access.IsOptional ? "Takes" : "Needs";
        return $"{verb} the credential of {route.Access.Name}.";
    }

    private List<OpenApiSecurityRequirement>? SecurityOf(ApiRoute route) =>
        route switch
        {
            { Access: { Fits: not null, IsOptional: true } } =>
            [
                Using(ApiDocument.BearerScheme),
                Using(ApiDocument.ApiKeyScheme),
                [],
            ],
            { Access.Fits: not null } => [Using(ApiDocument.BearerScheme), Using(ApiDocument.ApiKeyScheme)],
            { ReadsBearerToken: true } => [Using(ApiDocument.BearerScheme)],
            // The secret may also be in the form, and a public application has none.
            _ when route.Parameters.Contains("client_secret") => [Using(ApiDocument.ClientSecretScheme), []],
            _ => null,
        };

    private OpenApiSecurityRequirement Using(string scheme) =>
        new() { [new OpenApiSecuritySchemeReference(scheme, document)] = [] };
}
