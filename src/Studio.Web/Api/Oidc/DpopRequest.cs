using Studio.Auth.Applications.ClientKeys;

namespace Studio.Web.Api.Oidc;

/// <summary>The two headers of RFC 9449.</summary>
internal static class DpopRequest
{
    public const string HeaderName = "DPoP";

    private const string SchemePrefix = "DPoP ";

    /// <summary>Two such headers come joined by a comma, which no proof has.</summary>
    public static DpopHeader? Header(HttpRequest request) =>
        request.Headers[HeaderName].ToString() is { Length: > 0 } proof ? new(proof, request.Method) : null;

    public static string? AccessToken(HttpRequest request) =>
        request.Headers.Authorization.ToString() is var header
        && header.StartsWith(SchemePrefix, StringComparison.OrdinalIgnoreCase)
            ? header[SchemePrefix.Length..].Trim()
            : null;
}
