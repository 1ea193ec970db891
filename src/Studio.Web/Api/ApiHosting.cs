using Studio.Web.Api.Collections;
using Studio.Web.Api.Description;
using Studio.Web.Api.ForwardAuth;
using Studio.Web.Api.Oidc;
using Studio.Web.Api.Providers;
using Studio.Web.Api.Routing;
using Studio.Web.Api.Service;
using Studio.Web.Api.ZeroKnowledge;

namespace Studio.Web.Api;

internal static class ApiHosting
{
    public static void AddApis(this IServiceCollection services)
    {
        var types = typeof(ApiHosting).Assembly.GetTypes();
        foreach (var type in types.Where(type => type.IsClass && type.IsAssignableTo(typeof(IRoutes))))
            services.AddSingleton(typeof(IRoutes), type);

        services.AddProviderCallbackHandlers();
        services.AddSingleton<RouteTable>();
        services.AddSingleton<ApiAuthentication>();
        services.AddSingleton<ApiPipeline>();
        services.AddSingleton<ChallengeStart>();
        services.AddSingleton<SignInRedirect>();
        services.AddCors();
        services.AddHealthChecks().AddCheck<DatabaseHealth>("database");
        // An outage is logged where it is met. Each probe would add an error of its own.
        services.AddLogging(logging =>
            logging.AddFilter("Microsoft.Extensions.Diagnostics.HealthChecks", LogLevel.None)
        );
        services.ConfigureHttpJsonOptions(json => ApiJson.Configure(json.SerializerOptions));
    }

    /// <summary>What must happen before routing: preflight requests, and an envelope around "no such route".</summary>
    public static void UseApis(this WebApplication app)
    {
        app.UsePrintableEchoedHeaders();
        app.UseInsertedMetadataPaths();
        app.UseMiddleware<ProxyRequests>();
        app.UseVersionedTokenRoutes();
        app.UseOpenOrigins();
        app.UseWhen(
            http => ApiFamily.Serving(http.Request.Path) is not null,
            api =>
            {
                api.UseAllowedOrigins();
                api.Use(ExplainUnmatchedAsync);
            }
        );
    }

    public static void MapApis(this WebApplication app)
    {
        var pipeline = app.Services.GetRequiredService<ApiPipeline>();
        foreach (var path in app.Services.GetRequiredService<RouteTable>().Paths)
        {
            var route = path.Rows[0];
            app.MapMethods(route.Path, [route.Method], http => pipeline.RunAsync(path, http))
                .WithMetadata(route)
                .WithDisplayName(route.ToString());
            app.MapVersionedAlias(route, http => pipeline.RunAsync(path, http));
            if (route.AnswersHead)
            {
                app.MapMethods(route.Path, [HttpMethods.Head], http => pipeline.RunAsync(path, http))
                    .WithMetadata(route);
            }
        }
        app.MapApiDescription();
    }

    private static async Task ExplainUnmatchedAsync(HttpContext http, RequestDelegate next)
    {
        await next(http);
        var isUnanswered = http.Response is { HasStarted: false, StatusCode: 404 or 405 };
        if (isUnanswered && ApiFamily.Serving(http.Request.Path) is { } api)
        {
            var failure = http.Response.StatusCode == 404 ? Failures.RouteNotFound : Failures.MethodNotAllowed;
            await (ZeroKnowledgeApi.IsCalledBy(http) ? ApiFamily.ZeroKnowledge : api).WriteAsync(http, failure);
        }
    }
}
