using Studio.Auth.Applications.Oidc;

namespace Studio.Web.Api.Oidc;

internal static class InsertedMetadataPaths
{
    private static readonly PathString[] WellKnown = [OidcPaths.ServerMetadata, OidcPaths.Discovery];

    /// <summary>
    /// For an issuer with a path, RFC 8414 puts that path last: /.well-known/oauth-authorization-server/auth.
    /// </summary>
    public static void UseInsertedMetadataPaths(this IApplicationBuilder app) =>
        app.Use(
            (http, next) =>
            {
                var request = http.Request;
                foreach (var path in request.PathBase.HasValue ? WellKnown : [])
                {
                    if (
                        request.Path.StartsWithSegments(path.Add(request.PathBase), out var rest)
                        && rest.Value is null or "" or "/"
                    )
                    {
                        request.Path = path;
                    }
                }
                return next(http);
            }
        );
}
