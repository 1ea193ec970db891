using MudBlazor;
using MudBlazor.Services;
using Studio.Web.Admin.Access;
using Studio.Web.Admin.Applications;
using Studio.Web.Admin.Controls;
using Studio.Web.Admin.Logs;
using Studio.Web.Admin.Providers;
using Studio.Web.Admin.Users;

namespace Studio.Web.Admin;

internal static class StudioHosting
{
    // MudBlazor writes its theme and positions as inline styles. Scripts get no such exception.
    private const string ContentSecurityPolicy =
        "default-src 'none'; script-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; "
        + "connect-src 'self'; base-uri 'self'; form-action 'self'; frame-ancestors 'none'";

    // A text area travels whole in one message, and the default of 32 KB is less than a user's metadata may be.
    private const int MaxMessageBytes = 1024 * 1024;

    // Blazor stops rendering at ten, which typing reaches on a slow network. A guard would then go by a stale form.
    private const int MaxRendersInFlight = 200;

    public static void AddStudio(this IServiceCollection services)
    {
        services
            .AddRazorComponents()
            .AddInteractiveServerComponents(circuit =>
                circuit.MaxBufferedUnacknowledgedRenderBatches = MaxRendersInFlight
            )
            .AddHubOptions(hub => hub.MaximumReceiveMessageSize = MaxMessageBytes);
        services.AddAntiforgery(antiforgery => antiforgery.Cookie.SecurePolicy = CookieSecurePolicy.SameAsRequest);
        services.AddMudServices(mud =>
        {
            mud.SnackbarConfiguration.PositionClass = Defaults.Classes.Position.BottomCenter;
            mud.SnackbarConfiguration.ShowTransitionDuration = 0;
            mud.SnackbarConfiguration.HideTransitionDuration = 150;
            mud.SnackbarConfiguration.MaximumOpacity = 100;
        });
        services.AddResponseCompression(compression => compression.EnableForHttps = true);
        services.AddSingleton<AdminCookie>();
        services.AddSingleton<AdminSignIn>();
        services.AddSingleton<StudioDownloads>();
        services.AddScoped<AdminSession>();
        services.AddScoped<Feedback>();
    }

    public static void MapStudio(this WebApplication app)
    {
        app.Use(AddSecurityHeaders);
        app.UseMiddleware<StudioGuard>();
        app.UseAntiforgery();
        // The build compresses no fingerprinted file of a package. Only these: a page has secrets, which compression can leak.
        app.UseWhen(http => http.Request.Path.StartsWithSegments("/_content"), files => files.UseResponseCompression());
        app.MapStaticAssets();
        app.MapMethods("/", [HttpMethods.Get, HttpMethods.Head], http => RedirectAsync(http, StudioPaths.Home));
        app.MapGet(StudioPaths.Home, http => RedirectAsync(http, StudioPaths.Overview));
        app.MapLogDownloads();
        app.MapUserDownloads();
        app.MapApplicationTestSignIn();
        app.MapGet(ProviderTestSignIn.TestRoute, (HttpContext http, string id, ProviderTestSignIn testSignIn) =>
            testSignIn.StartAsync(http, id)
        );
        app.MapRazorComponents<Root>()
            .AddInteractiveServerRenderMode(circuit => circuit.ContentSecurityFrameAncestorsPolicy = "'none'");
    }

    private static Task RedirectAsync(HttpContext http, string path)
    {
        http.RedirectTo(path);
        return Task.CompletedTask;
    }

    private static Task AddSecurityHeaders(HttpContext http, RequestDelegate next)
    {
        if (http.Request.Path.StartsWithSegments($"/{StudioPaths.Home}"))
        {
            var headers = http.Response.Headers;
            headers.ContentSecurityPolicy = ContentSecurityPolicy;
            headers.XFrameOptions = "DENY";
            headers.XContentTypeOptions = "nosniff";
            // Under no-referrer a browser posts forms with "Origin: null", and set-up could not tell them from another
            // site's.
            headers["Referrer-Policy"] = "same-origin";
        }

        return next(http);
    }
}
