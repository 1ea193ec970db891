using Microsoft.OpenApi;
using Scalar.AspNetCore;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Description;

/// <summary>The OpenAPI document, made from the route table, and its browser.</summary>
internal static class ApiDescription
{
    public const string BearerScheme = "bearer";
    public const string ApiKeyScheme = "apiKey";

    public static void AddApiDescription(this IServiceCollection services) =>
        services.AddOpenApi(options =>
            options
                .AddOperationTransformer<RouteOperations>()
                .AddSchemaTransformer(
                    (schema, _, _) =>
                    {
                        // Replies with several shapes carry no $type, though the framework assumes one.
                        schema.Discriminator = null;
                        return Task.CompletedTask;
                    }
                )
                .AddDocumentTransformer(
                    (document, context, _) =>
                    {
                        document.Info = new()
                        {
                            Title = "Auth Studio",
                            Version = typeof(ApiDescription).Assembly.GetName().Version?.ToString(3),
                            Description =
                                "Request bodies are JSON objects of at most 256 KB, whatever their Content-Type.",
                        };
                        document.Servers =
                        [
                            new() { Url = context.ApplicationServices.GetRequiredService<PublicAddress>().Link("") },
                        ];
                        document.AddComponent<IOpenApiSecurityScheme>(
                            BearerScheme,
                            new OpenApiSecurityScheme
                            {
                                Type = SecuritySchemeType.Http,
                                Scheme = "bearer",
                                BearerFormat = "JWT",
                            }
                        );
                        document.AddComponent<IOpenApiSecurityScheme>(
                            ApiKeyScheme,
                            new OpenApiSecurityScheme
                            {
                                Type = SecuritySchemeType.ApiKey,
                                In = ParameterLocation.Header,
                                Name = ApiAuthentication.ApiKeyHeader,
                            }
                        );
                        return Task.CompletedTask;
                    }
                )
        );

    /// <summary>
    /// The framework describes only endpoints that name a method. The route table supplies everything else.
    /// </summary>
    public static void Describe(this IEndpointConventionBuilder endpoint, IReadOnlyList<ApiRoute> rows) =>
        endpoint
            .WithMetadata([.. rows, typeof(RequestDelegate).GetMethod(nameof(RequestDelegate.Invoke))!])
            .WithDisplayName(rows[0].ToString())
            .WithTags([.. rows.Select(route => route.Api.Name)])
            .WithSummary(rows[0].Summary);

    public static void MapApiDescription(this WebApplication app)
    {
        app.MapOpenApi();
        // By default the page asks other origins for fonts, reports usage and advertises its maker's services.
        app.MapScalarApiReference("/docs", options =>
            options
                .WithTitle("Auth Studio API")
                .DisableDefaultFonts()
                .DisableTelemetry()
                .DisableAgent()
                .DisableMcp()
                .HideDeveloperTools()
                .HideClientButton()
        );
    }
}
