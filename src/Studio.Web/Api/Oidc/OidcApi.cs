using System.Text.Json.Serialization;
using Studio.Auth.Applications.Oidc;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Oidc;

internal static class OidcApi
{
    public static readonly ApiFamily Family = new(
        "OpenID Connect",
        typeof(OAuthError),
        OAuthError.Of,
        InvalidInput: 400,
        MethodOff: 403,
        LockedOut: 429
    )
    {
        Challenge = failure =>
            failure.Code switch
            {
                "invalid_client" => "Basic realm=\"applications\"",
                "invalid_token" => "Bearer error=\"invalid_token\"",
                "invalid_dpop_proof" => "DPoP error=\"invalid_dpop_proof\"",
                _ => "Bearer",
            },
    };

    /// <summary>Any site's script may call the provider: no reply that it can read depends on a cookie.</summary>
    public static void UseOpenOrigins(this IApplicationBuilder app) =>
        app.UseWhen(
            http =>
                http.Request.Path.StartsWithSegments(OidcPaths.Prefix)
                || http.Request.Path.StartsWithSegments("/.well-known"),
            open =>
                open.UseCors(cors =>
                    cors.AllowAnyOrigin()
                        .AllowAnyHeader()
                        .AllowAnyMethod()
                        .WithExposedHeaders("Retry-After", "WWW-Authenticate")
                )
        );
}

/// <summary>The error of RFC 6749.</summary>
internal sealed record OAuthError(
    string Error,
    string ErrorDescription,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)] string? Field = null
)
{
    public static OAuthError Of(Failure failure, int _) =>
        new(
            failure.Kind is FailureKind.InvalidInput or FailureKind.TooLarge
            || failure.Code == Failures.MalformedRequest.Code
                ? "invalid_request"
                : failure.Code,
            failure.Message,
            failure.Fields is [var first, ..] ? first.Field : null
        );
}
