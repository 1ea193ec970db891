using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.OpenApi;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Description;

/// <summary>Describes what a route takes: its path, its query, and a JSON body or a form.</summary>
internal sealed class RouteRequests(TypeSchemas schemas)
{
    public List<IOpenApiParameter> ParametersOf(ApiRoute route)
    {
        var inPath = RoutePatternFactory
            .Parse(route.Path)
            .Parameters.Select(parameter => new OpenApiParameter
            {
                Name = parameter.Name,
                In = ParameterLocation.Path,
                Required = true,
                Schema = TypeSchemas.Text,
                Example = parameter.Name is "collection" ? BuiltInCollections.Users : null,
            });
        var inHeaders = route.Headers.Select(name => new OpenApiParameter
        {
            Name = name,
            In = ParameterLocation.Header,
            Schema = TypeSchemas.Text,
        });
        return [.. inPath, .. QueryOf(route), .. inHeaders];
    }

    public OpenApiRequestBody? BodyOf(IReadOnlyList<ApiRoute> rows)
    {
        var route = rows[0];
        if (route is { HasBody: true, InputType: { } body })
        {
            var schema = schemas.AnyOf(rows.Select(row => row.InputType).OfType<Type>(), Direction.Request);
            return Body("application/json", schema, rows, InputBinder.FieldsOf(body).Any(field => field.IsRequired));
        }
        if (route is not { TakesForm: true, Parameters.Count: > 0 })
            return null;

        var form = new OpenApiSchema
        {
            Type = JsonSchemaType.Object,
            Properties = route.Parameters.ToDictionary(name => name, IOpenApiSchema (_) => TypeSchemas.Text),
        };
        return Body("application/x-www-form-urlencoded", form, rows, isRequired: false);
    }

    private IEnumerable<OpenApiParameter> QueryOf(ApiRoute route)
    {
        if (route.HasBody || route.TakesForm)
            return [];

        var example = SignInExamples.Of(route);
        OpenApiParameter Parameter(string name, IOpenApiSchema schema, bool isRequired) =>
            new()
            {
                Name = name,
                In = ParameterLocation.Query,
                Required = isRequired,
                Schema = schema,
                Example = example?[name]?.DeepClone(),
            };

        var fields = route.InputType is { } query ? InputBinder.FieldsOf(query) : [];
        return fields
            .Select(field => Parameter(field.Name, schemas.Of(field.PropertyType, Direction.Request), field.IsRequired))
            .Concat(route.Parameters.Select(name => Parameter(name, TypeSchemas.Text, isRequired: false)));
    }

    private static OpenApiRequestBody Body(
        string mediaType,
        IOpenApiSchema schema,
        IReadOnlyList<ApiRoute> rows,
        bool isRequired
    )
    {
        var examples = new Dictionary<string, IOpenApiExample>();
        foreach (var row in rows)
        {
            if (SignInExamples.Of(row) is { } example)
                examples[row.Api.Name] = new OpenApiExample { Value = example };
        }

        return new()
        {
            Required = isRequired,
            Content = new Dictionary<string, OpenApiMediaType>
            {
                [mediaType] = new() { Schema = schema, Examples = examples },
            },
        };
    }
}
