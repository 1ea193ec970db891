using Microsoft.AspNetCore.Http.Features;
using Studio.Auth.Accounts.Tokens;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Collections;

/// <summary>
/// Vaultbase's SDK calls the Collections and admin APIs under <c>/api/v1</c>. Such a request takes the original path
/// before the pipeline sees it, so it meets the same rules, rate limits and log.
/// </summary>
internal static class VersionedPaths
{
    private const string Original = "/api";
    private const string Versioned = "/api/v1";

    private static readonly string[] AliasedPrefixes = ["/api/auth/{collection}/", "/api/admin/"];

    /// <summary>Routing prefers a literal segment to <c>{collection}</c>, so a Sessions route wins.</summary>
    public static void MapVersionedAlias(this WebApplication app, ApiRoute route, RequestDelegate run)
    {
        if (!AliasedPrefixes.Any(prefix => route.Path.StartsWith(prefix, StringComparison.Ordinal)))
            return;

        app.MapMethods(Versioned + route.Path[Original.Length..], [route.Method], http => run(WithOriginalPath(http)))
            .WithMetadata(route);
    }

    /// <summary>
    /// Refresh and sign-out are on the Sessions API's own paths, so they are aliases only for calls that it would refuse.
    /// <c>/me</c> never is: backends count on it to refuse the tokens of other collections.
    /// </summary>
    public static void UseVersionedTokenRoutes(this IApplicationBuilder app) =>
        app.Use((http, next) => next(IsForCollections(http) ? WithOriginalPath(http) : http));

    private static bool IsForCollections(HttpContext http)
    {
        var request = http.Request;
        var isRefresh = request.Path == "/api/v1/auth/refresh";
        if (!isRefresh && request.Path != "/api/v1/auth/logout")
            return false;
        if (http.Features.GetRequiredFeature<IHttpRequestBodyDetectionFeature>().CanHaveBody)
            return false;

        var token = request.Headers.Authorization.ToString();
        if (UnverifiedClaims.NameAudience(token, Audience.Collections))
            return isRefresh || !UnverifiedClaims.NameUsersCollection(token);
        return UnverifiedClaims.NameAudience(token, Audience.Admin);
    }

    private static HttpContext WithOriginalPath(HttpContext http)
    {
        if (http.Request.Path.StartsWithSegments(Versioned, out var rest))
            http.Request.Path = new PathString(Original).Add(rest);
        return http;
    }
}
