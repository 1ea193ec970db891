using System.Globalization;
using Microsoft.AspNetCore.OpenApi;
using Microsoft.AspNetCore.Routing.Patterns;
using Microsoft.AspNetCore.WebUtilities;
using Microsoft.OpenApi;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Description;

/// <summary>Fills in an OpenAPI operation from its row in the route table.</summary>
internal sealed class RouteOperations : IOpenApiOperationTransformer
{
    public async Task TransformAsync(OpenApiOperation operation, OpenApiOperationTransformerContext context, CancellationToken cancellationToken)
    {
        if (context.Description.ActionDescriptor.EndpointMetadata.OfType<ApiRoute>().SingleOrDefault() is not { } route)
            return;

        async Task<Dictionary<string, OpenApiMediaType>> JsonOf(Type type) =>
            new() { ["application/json"] = new() { Schema = await context.GetOrCreateSchemaAsync(type, cancellationToken: cancellationToken) } };

        var words = route.Path.Split(['/', '{', '}', '-', '.'], StringSplitOptions.RemoveEmptyEntries);
        operation.OperationId = $"{route.Method.ToLowerInvariant()}_{string.Join('_', words)}";
        operation.Parameters =
        [
            .. RoutePatternFactory.Parse(route.Path).Parameters.Select(parameter => new OpenApiParameter
            {
                Name = parameter.Name,
                In = ParameterLocation.Path,
                Required = true,
                Schema = new OpenApiSchema { Type = JsonSchemaType.String },
            }),
        ];

        if (route is { InputType: { } body, HasBody: true })
        {
            operation.RequestBody = new OpenApiRequestBody { Required = InputBinder.FieldsOf(body).Any(field => field.IsRequired), Content = await JsonOf(body) };
        }
        else if (route.InputType is { } query)
        {
            foreach (var field in InputBinder.FieldsOf(query))
            {
                var schema = await context.GetOrCreateSchemaAsync(Nullable.GetUnderlyingType(field.PropertyType) ?? field.PropertyType, cancellationToken: cancellationToken);
                operation.Parameters.Add(new OpenApiParameter { Name = field.Name, In = ParameterLocation.Query, Required = field.IsRequired, Schema = schema });
            }
        }

        operation.Responses = new()
        {
            [route.Status.ToString(CultureInfo.InvariantCulture)] = new OpenApiResponse
            {
                Description = ReasonPhrases.GetReasonPhrase(route.Status),
                Content = route.ReplyType is { } reply && !reply.IsAssignableTo(typeof(IResult)) ? await JsonOf(reply) : null,
            },
            ["default"] = new OpenApiResponse { Description = "An error", Content = await JsonOf(route.Api.ErrorType) },
        };

        if (route.Access.Fits is null)
            return;
        operation.Description = $"{(route.Access.IsOptional ? "Takes" : "Needs")} the credential of {route.Access.Name}.";
        operation.Security =
        [
            new() { [new OpenApiSecuritySchemeReference(ApiDescription.BearerScheme, context.Document)] = [] },
            new() { [new OpenApiSecuritySchemeReference(ApiDescription.ApiKeyScheme, context.Document)] = [] },
        ];
        if (route.Access.IsOptional)
            operation.Security.Add([]);
    }
}
