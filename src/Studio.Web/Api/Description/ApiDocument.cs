using System.Globalization;
using System.Text;
using Microsoft.OpenApi;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Description;

/// <summary>Makes an OpenAPI document from rows of the route table.</summary>
internal static class ApiDocument
{
    public const string BearerScheme = "bearer";
    public const string ApiKeyScheme = "apiKey";
    public const string ClientSecretScheme = "clientSecret";

    public static byte[] Write(IEnumerable<ApiRoute> routes, string serverUrl)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        Describe(routes, serverUrl).SerializeAsV31(new OpenApiJsonWriter(text, new() { Terse = true }));
        return Encoding.UTF8.GetBytes(text.ToString());
    }

    private static OpenApiDocument Describe(IEnumerable<ApiRoute> routes, string serverUrl)
    {
        var document = new OpenApiDocument
        {
            Info = new()
            {
                Title = "Auth Studio",
                Version = typeof(ApiDocument).Assembly.GetName().Version?.ToString(3),
                Description =
                    "Request bodies are JSON objects of at most 256 KB, whatever their Content-Type. "
                    + "Paths that start with `/api/auth/{collection}/` or `/api/admin/` also answer with `/api/v1` in place of `/api`.",
            },
            Servers = [new() { Url = serverUrl }],
            Tags = routes
                .Select(route => route.Api.Name)
                .Distinct()
                .Select(name => new OpenApiTag { Name = name })
                .ToHashSet(),
        };
        AddSecuritySchemes(document);

        var operations = new RouteOperations(document);
        foreach (var path in routes.GroupBy(route => route.Path))
        {
            document.Paths[path.Key] = new OpenApiPathItem
            {
                Operations = path.GroupBy(route => HttpMethod.Parse(route.Method))
                    .ToDictionary(
                        rows => rows.Key,
                        rows => operations.Describe([.. rows.OrderBy(row => row.Matcher is not null)])
                    ),
            };
        }
        return document;
    }

    private static void AddSecuritySchemes(OpenApiDocument document)
    {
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
        document.AddComponent<IOpenApiSecurityScheme>(
            ClientSecretScheme,
            new OpenApiSecurityScheme
            {
                Type = SecuritySchemeType.Http,
                Scheme = "basic",
                Description = "An application's client id and secret",
            }
        );
    }
}
