using Microsoft.AspNetCore.Cors.Infrastructure;
using Studio.Auth.Platform.Traffic;
using Studio.Web.Api.ForwardAuth;

namespace Studio.Web.Api;

/// <summary>Lets the scripts of allowed sites call the APIs.</summary>
internal static class CrossOrigin
{
    public static void UseAllowedOrigins(this IApplicationBuilder api)
    {
        var origins = api.ApplicationServices.GetRequiredService<AllowedOrigins>();

        // Some SDKs always send cookies, and a browser then hides any reply that does not allow them. Forward auth is
        // the one route here that would tell a site whose the cookie is.
        bool MaySendCookies(HttpContext http) =>
            http.Request.Headers.Origin is [{ } origin]
            && origins.Names(origin)
            && !http.Request.Path.StartsWithSegments(VerifyTarget.Path);

        api.UseWhen(MaySendCookies, named => named.UseCors(cors => cors.ForApis(origins).AllowCredentials()));
        api.UseWhen(http => !MaySendCookies(http), others => others.UseCors(cors => cors.ForApis(origins)));
    }

    private static CorsPolicyBuilder ForApis(this CorsPolicyBuilder cors, AllowedOrigins origins) =>
        cors.SetIsOriginAllowed(origins.Allows)
            .AllowAnyHeader()
            .AllowAnyMethod()
            .WithExposedHeaders("Retry-After")
            .SetPreflightMaxAge(TimeSpan.FromMinutes(10));
}
