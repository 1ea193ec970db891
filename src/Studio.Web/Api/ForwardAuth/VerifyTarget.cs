using Microsoft.AspNetCore.Http.Features;
using Microsoft.AspNetCore.WebUtilities;

namespace Studio.Web.Api.ForwardAuth;

/// <summary>
/// The request line of a call to <c>/api/verify</c>, split into what the proxy's owner wrote and what the visitor did.
/// Envoy sends one string: its configured prefix, and then the visitor's path and query.
/// </summary>
/// <param name="VisitorLink">The visitor's path and query, if the proxy appended them.</param>
internal sealed record VerifyTarget(QueryString Conditions, string? VisitorLink = null)
{
    public const string Path = "/api/verify";

    private const string LinkParameter = "path=";

    // These let nobody in who would otherwise be kept out.
    private static readonly string[] SafeFromAnyone = ["role", "verified", "redirect"];

    public Failure? Problem { get; private init; }

    /// <returns>Null for a request to any other route.</returns>
    public static VerifyTarget? Of(HttpRequest request)
    {
        var appended = AfterPath(request);
        if (appended is ['/', ..] && !IsTrailingSlash(appended, request))
            return WithSharedQuery(appended);

        var isVerify = request.Path.StartsWithSegments(Path, out var rest) && rest.Value is null or "" or "/";
        return isVerify ? WithOwnQuery(request.QueryString) : null;
    }

    // The server has resolved ".." in the parsed path, by which a visitor could reach a route that answers 200 to all.
    private static string? AfterPath(HttpRequest request)
    {
        var target = request.HttpContext.Features.GetRequiredFeature<IHttpRequestFeature>().RawTarget.AsSpan();
        var pathBase = request.PathBase.ToUriComponent();
        if (target.StartsWith(pathBase + Path, StringComparison.OrdinalIgnoreCase))
            target = target[pathBase.Length..];
        return target.StartsWith(Path, StringComparison.OrdinalIgnoreCase) ? target[Path.Length..].ToString() : null;
    }

    // From Envoy, a lone slash is the app's home page.
    private static bool IsTrailingSlash(string appended, HttpRequest request) =>
        appended is "/" or ['/', '?', ..] && !request.Headers.ContainsKey("X-Envoy-Internal");

    /// <summary>All that follows <c>path=</c> is the visitor's, whatever it looks like.</summary>
    private static VerifyTarget WithOwnQuery(QueryString query)
    {
        var parts = (query.Value ?? "").TrimStart('?').Split('&');
        var link = Array.FindIndex(parts, part => part.StartsWith(LinkParameter, StringComparison.Ordinal));
        if (link < 0)
            return new(query);

        var conditions = new QueryString($"?{string.Join('&', parts[..link])}");
        return new(conditions, string.Join('&', parts[link..])[LinkParameter.Length..]);
    }

    /// <summary>A query that follows a path may be anyone's, so it can only ask for more than the defaults do.</summary>
    private static VerifyTarget WithSharedQuery(string link)
    {
        var query = QueryHelpers.ParseQuery(link.Split('?', 2).ElementAtOrDefault(1));
        return new(QueryString.Create(query.Where(entry => SafeFromAnyone.Contains(entry.Key))), link)
        {
            Problem = query.ContainsKey("collection")
                ? Failures.Invalid("collection", $"cannot follow a path; end the proxy's URL with {LinkParameter}")
                : null,
        };
    }
}
