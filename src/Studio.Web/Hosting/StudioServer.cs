using System.Net.Sockets;
using System.Text;
using Microsoft.AspNetCore.Connections;
using Microsoft.AspNetCore.Server.Kestrel.Core;
using Studio.Auth;
using Studio.Auth.Operations.Installation;
using Studio.Web.Account;
using Studio.Web.Admin;
using Studio.Web.Api;

namespace Studio.Web.Hosting;

/// <summary>Puts the server together. The command line and the tests both start it from here.</summary>
internal static class StudioServer
{
    public const string AnnouncementCategory = "Studio.Start";

    /// <exception cref="StartupException">Something that the operator can fix is in the way.</exception>
    public static async Task<WebApplication> StartAsync(
        ServerOptions options,
        Action<WebApplicationBuilder>? customize = null
    )
    {
        var app = Build(options, customize);
        try
        {
            await app.Services.GetRequiredService<Installer>().PrepareAsync();
            MapRequests(app, options);
            await ListenAsync(app, options);
            return app;
        }
        catch
        {
            await app.DisposeAsync();
            throw;
        }
    }

    private static WebApplication Build(ServerOptions options, Action<WebApplicationBuilder>? customize)
    {
        var builder = WebApplication.CreateBuilder(
            new WebApplicationOptions
            {
                ApplicationName = typeof(StudioServer).Assembly.GetName().Name,
                EnvironmentName = options.EnvironmentName,
                // With any other root, an installed copy started from elsewhere serves every asset empty.
                ContentRootPath = AppContext.BaseDirectory,
                // Watching files would add a catch-all route for assets, which turns each 405 into a 404.
                Args = ["--hostBuilder:reloadConfigOnChange=false", "--ReloadStaticAssetsAtRuntime=false"],
            }
        );
        // Outside Development, dotnet run finds the framework's and MudBlazor's assets only with this.
        builder.WebHost.UseStaticWebAssets();
        builder.WebHost.UseUrls(options.Urls).ConfigureKestrel(ConfigureHeaders);

        // Request lines hold query strings, and so tokens. A failed start is reported in one line of our own.
        builder
            .Logging.SetMinimumLevel(LogLevel.Warning)
            .AddFilter("Microsoft.AspNetCore.Hosting.Diagnostics", LogLevel.None)
            .AddFilter("Microsoft.Extensions.Hosting.Internal.Host", LogLevel.Critical)
            .AddFilter("Microsoft.AspNetCore.StaticFiles", LogLevel.Error)
            // It reports a cookie from a forgotten key as an error, and then simply replaces it.
            .AddFilter("Microsoft.AspNetCore.Antiforgery", LogLevel.Critical)
            .AddFilter(AnnouncementCategory, LogLevel.Information);
        // Scopes stay off in both formats: a request's scope holds its path.
        if (options.LogsAsJson)
        {
            builder.Logging.AddJsonConsole(console =>
            {
                console.TimestampFormat = "O";
                console.UseUtcTimestamp = true;
            });
        }
        else
        {
            builder.Logging.AddSimpleConsole(console => console.SingleLine = true);
        }
        builder.AddTelemetry(options.Deployment.Variables);

        builder.Services.AddSingleton(options);
        builder.Services.AddSingleton(services => ListeningAddress.ToPublicAddress(options, services));
        builder.Services.AddAuthCore(options.Deployment);
        builder.Services.AddApis();
        builder.Services.AddStudio();
        builder.Services.AddHostedPages();
        customize?.Invoke(builder);
        return builder.Build();
    }

    private static void ConfigureHeaders(KestrelServerOptions kestrel)
    {
        kestrel.AddServerHeader = false;
        // A proxy passes on its visitor's headers, and takes a 400 for an outage. Bytes that are not UTF-8 become U+FFFD.
        kestrel.RequestHeaderEncodingSelector = _ => Encoding.UTF8;
        // These repeat what the request said, and writing anything but ASCII would otherwise throw.
        kestrel.ResponseHeaderEncodingSelector = name =>
            name.StartsWith("Access-Control-Allow-", StringComparison.Ordinal) ? Encoding.UTF8 : null;
    }

    private static void MapRequests(WebApplication app, ServerOptions options)
    {
        app.UseTrustedProxies(options.TrustedProxies);
        app.UsePublicPath(options.PublicUrl);
        app.UseApis();
        app.UseRouting();
        app.MapApis();
        app.UseHostedPages();
        app.UseMiddleware<BodyLimit>();
        app.MapStudio();
    }

    private static async Task ListenAsync(WebApplication app, ServerOptions options)
    {
        try
        {
            await app.StartAsync();
        }
        catch (IOException exception) when (exception.InnerException is AddressInUseException)
        {
            throw new StartupException(
                $"Cannot listen on {options.Urls}: the port is already in use. Choose another with --urls.",
                exception
            );
        }
        catch (Exception exception)
            when (exception
                    is IOException
                        or SocketException
                        or FormatException
                        or InvalidOperationException
                        or ArgumentException
            )
        {
            throw new StartupException(
                $"Cannot listen on {options.Urls}: {exception.GetBaseException().Message}",
                exception
            );
        }
    }
}
