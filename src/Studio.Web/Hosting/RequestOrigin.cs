using System.Net;
using Microsoft.AspNetCore.Components.Endpoints;
using Microsoft.AspNetCore.HttpOverrides;
using Studio.Auth.Platform.Traffic;
using IPNetwork = System.Net.IPNetwork;

namespace Studio.Web.Hosting;

/// <summary>Where a request really came from and was really sent to, with proxies in between.</summary>
internal static class RequestOrigin
{
    public static Client Client(this HttpContext http) =>
        new(http.Connection.RemoteIpAddress, http.Request.Headers.UserAgent)
        {
            IsOnOurPages = http.GetEndpoint()?.Metadata.GetMetadata<ComponentTypeMetadata>() is not null,
        };

    public static void UseTrustedProxies(this IApplicationBuilder app, IReadOnlyList<IPNetwork> proxies)
    {
        // To the framework, an empty list means "trust everyone".
        if (proxies.Count == 0)
            return;

        var options = new ForwardedHeadersOptions
        {
            ForwardedHeaders = ForwardedHeaders.XForwardedFor | ForwardedHeaders.XForwardedProto,
            ForwardLimit = null,
        };
        options.KnownProxies.Clear();
        options.KnownIPNetworks.Clear();
        foreach (var proxy in proxies)
            options.KnownIPNetworks.Add(proxy);
        app.UseForwardedHeaders(options);
    }

    /// <summary>Serves under the public address's sub-path, whether or not the proxy strips it.</summary>
    public static void UsePublicPath(this IApplicationBuilder app, Uri? publicUrl)
    {
        if (publicUrl?.AbsolutePath.TrimEnd('/') is not { Length: > 0 } path)
            return;

        var pathBase = PathString.FromUriComponent(path);
        app.Use(
            (http, next) =>
            {
                if (http.Request.Path.StartsWithSegments(pathBase, out var rest))
                    http.Request.Path = rest;
                http.Request.PathBase = pathBase;
                return next(http);
            }
        );
    }

    /// <summary>
    /// Whether the person at this machine sent the request. A local proxy, a DNS name rebound to loopback and another
    /// site's page in a local browser all connect from loopback too, and each leaves a trace in the headers.
    /// </summary>
    public static bool IsFromThisMachine(this HttpContext http)
    {
        var request = http.Request;
        return http.Connection.RemoteIpAddress is { } address
            && IPAddress.IsLoopback(address.IsIPv4MappedToIPv6 ? address.MapToIPv4() : address)
            && !request.Headers.Keys.Any(IsProxyHeader)
            && WebUrl.Parse($"{request.Scheme}://{request.Host.Value}") is { IsLoopback: true } host
            && request.Headers.Origin.All(origin => WebUrl.Parse(origin)?.SharesOriginWith(host) == true);
    }

    private static bool IsProxyHeader(string name) =>
        name.Contains("forwarded", StringComparison.OrdinalIgnoreCase)
        || name.StartsWith("X-Original-", StringComparison.OrdinalIgnoreCase)
        || name.Equals("X-Real-IP", StringComparison.OrdinalIgnoreCase)
        || name.Equals("Via", StringComparison.OrdinalIgnoreCase);
}
