using Scalar.AspNetCore;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Description;

/// <summary>Serves the OpenAPI documents, one for the whole server and one for each API, and their browser.</summary>
internal static partial class ApiDescription
{
    private const string WholeServer = "v1";

    public static void MapApiDescription(this WebApplication app)
    {
        var routes = app.Services.GetRequiredService<RouteTable>().Routes;
        var address = app.Services.GetRequiredService<PublicAddress>();
        var logger = app.Services.GetRequiredService<ILogger<RouteTable>>();

        PreparedJson Build(string name, IEnumerable<ApiRoute> rows)
        {
            var json = ApiDocument.Write(rows, address.Link(""));
            LogBuilt(logger, name, json.Length);
            return new(json);
        }

        // Built at the first request, which parallel ones wait for. Neither routes nor URL change while the server runs.
        Lazy<Task<PreparedJson>> Prepare(string name, IEnumerable<ApiRoute> rows) =>
            new(() => Task.Run(() => Build(name, rows)));

        var documents = routes
            .GroupBy(route => DocumentName(route.Api))
            .ToDictionary(api => api.Key, api => Prepare(api.Key, api), StringComparer.OrdinalIgnoreCase);
        documents[WholeServer] = Prepare(WholeServer, routes);

        app.MapMethods("/openapi/{name}.json", [HttpMethods.Get, HttpMethods.Head], async http =>
        {
            if (documents.TryGetValue($"{http.GetRouteValue("name")}", out var document))
                await (await document.Value).WriteAsync(http);
            else
                http.Response.StatusCode = StatusCodes.Status404NotFound;
        });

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

    public static string DocumentName(ApiFamily api) => api.Name.ToLowerInvariant().Replace(' ', '-');

    [LoggerMessage(LogLevel.Information, "Built the API description {Name}: {Bytes} bytes")]
    private static partial void LogBuilt(ILogger logger, string name, int bytes);
}
