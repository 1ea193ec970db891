using System.Globalization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.OpenApi;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Description;

/// <summary>
/// Fills in an OpenAPI operation from its row in the route table, or from all the rows that share its path.
/// </summary>
internal sealed class RouteOperations : IOpenApiOperationTransformer
{
    public async Task TransformAsync(
        OpenApiOperation operation,
        OpenApiOperationTransformerContext context,
        CancellationToken cancellationToken
    )
    {
        var rows = context.Description.ActionDescriptor.EndpointMetadata.OfType<ApiRoute>().ToList();
        if (rows is not [var route, ..])
            return;

        async Task<Dictionary<string, OpenApiMediaType>?> JsonOf(IEnumerable<Type?> types)
        {
            var schemas = new List<IOpenApiSchema>();
            foreach (var type in types.OfType<Type>().Where(type => !type.IsAssignableTo(typeof(IResult))).Distinct())
                schemas.Add(await context.GetOrCreateSchemaAsync(type, cancellationToken: cancellationToken));
            if (schemas is [])
                return null;

            var schema = schemas is [var only] ? only : new OpenApiSchema { AnyOf = schemas };
            return new() { ["application/json"] = new() { Schema = schema } };
        }

        var words = route.Path.Split(['/', '{', '}', '-', '.'], StringSplitOptions.RemoveEmptyEntries);
        operation.OperationId = $"{route.Method.ToLowerInvariant()}_{string.Join('_', words)}";
        operation.Parameters =
        [
            .. RoutePatternFactory
                .Parse(route.Path)
                .Parameters.Select(parameter => new OpenApiParameter
                {
                    Name = parameter.Name,
                    In = ParameterLocation.Path,
                    Required = true,
                    Schema = new OpenApiSchema { Type = JsonSchemaType.String },
                }),
        ];

        if (route is { InputType: { } body, HasBody: true })
        {
            var required = InputBinder.FieldsOf(body).Any(field => field.IsRequired);
            operation.RequestBody = new OpenApiRequestBody
            {
                Required = required,
                Content = await JsonOf(rows.Select(row => row.InputType)),
            };
        }
        else if (route.InputType is { } query)
        {
            foreach (var field in InputBinder.FieldsOf(query))
            {
                var schema = await context.GetOrCreateSchemaAsync(
                    Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType,
                    cancellationToken: cancellationToken
                );
                operation.Parameters.Add(
                    new OpenApiParameter
                    {
                        Name = field.Name,
                        In = ParameterLocation.Query,
                        Required = field.IsRequired,
                        Schema = schema,
                    }
                );
            }
        }

        DescribeOAuthParameters(operation, route);
        operation.Responses = [];
        foreach (var alike in rows.GroupBy(row => row.Status))
        {
            operation.Responses[alike.Key.ToString(CultureInfo.InvariantCulture)] = new OpenApiResponse
            {
                Description = ReasonPhrases.GetReasonPhrase(alike.Key),
                Content = await JsonOf(alike.Select(row => row.ReplyType)),
            };
        }
        operation.Responses["default"] = new OpenApiResponse
        {
            Description = "An error",
            Content = await JsonOf(rows.Select(row => row.Api.ErrorType)),
        };

        var alternatives = rows.Skip(1)
            .Select(row => $"When {row.Matcher?.When}, the {row.Api.Name} API answers: {row.Summary}. {AccessOf(row)}");
        operation.Description = string.Join("\n\n", alternatives.Prepend(AccessOf(route))).Trim();
        if (route.Access.Fits is null)
            return;
        operation.Security =
        [
            new() { [new OpenApiSecuritySchemeReference(ApiDescription.BearerScheme, context.Document)] = [] },
            new() { [new OpenApiSecuritySchemeReference(ApiDescription.ApiKeyScheme, context.Document)] = [] },
        ];
        if (route.Access.IsOptional)
            operation.Security.Add([]);
    }

    private static string AccessOf(ApiRoute route)
    {
        if (route.Access.Fits is null)
            return "";

        var verb = route.Access.IsOptional ? "Takes" : "Needs";
        return $"{verb} the credential of {route.Access.Name}.";
    }

    private static void DescribeOAuthParameters(OpenApiOperation operation, ApiRoute route)
    {
        var fields = route.Parameters.ToDictionary(
            name => name,
            IOpenApiSchema (_) => new OpenApiSchema { Type = JsonSchemaType.String }
        );
        if (!route.TakesForm)
        {
            foreach (var (name, schema) in fields)
            {
                operation.Parameters?.Add(
                    new OpenApiParameter
                    {
                        Name = name,
                        In = ParameterLocation.Query,
                        Schema = schema,
                    }
                );
            }
        }
        else if (fields.Count > 0)
        {
            var form = new OpenApiMediaType
            {
                Schema = new OpenApiSchema { Type = JsonSchemaType.Object, Properties = fields },
            };
            operation.RequestBody = new OpenApiRequestBody
            {
                Content = new Dictionary<string, OpenApiMediaType> { ["application/x-www-form-urlencoded"] = form },
            };
        }
    }
}
