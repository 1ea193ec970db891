using System.Text.Json;
using Microsoft.AspNetCore.Http.Features;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Traffic;
using Studio.Web.Hosting;

namespace Studio.Web.Api.Routing;

/// <summary>One API request, as a route's handler sees it.</summary>
internal sealed class ApiCall(HttpContext http)
{
    private const string BearerPrefix = "Bearer ";

    private Task<Result<JsonElement>>? body;

    public HttpContext Http => http;
    public Client Client { get; } = http.Client();
    public JsonElement Body { get; set; }

    /// <summary>Null on a public route, and where a credential is optional and none was good.</summary>
    public Caller? KnownCaller { get; set; }

    public Caller Caller =>
        KnownCaller ?? throw new InvalidOperationException("This route's access rule does not require a caller.");
    public Actor Actor => KnownMember?.Actor ?? KnownCaller?.Actor ?? Actor.Anonymous(Client);

    /// <summary>Null unless the route acts within one organization.</summary>
    public OrganizationCaller? KnownMember { get; set; }

    public OrganizationCaller Member =>
        KnownMember ?? throw new InvalidOperationException("This route's access rule names no organization.");

    public string? BearerToken =>
        http.Request.Headers.Authorization.ToString() is var header
        && header.StartsWith(BearerPrefix, StringComparison.OrdinalIgnoreCase)
            ? header[BearerPrefix.Length..].Trim()
            : null;

    /// <summary>
    /// The site whose script sent the request. It picks among allowed origins, and is never trusted by itself.
    /// </summary>
    public string? PageOrigin => http.Request.Headers.Origin is [{ } origin] ? origin : null;

    public string Collection => Path("collection");

    public string Id => ExactPath("id");

    /// <summary>
    /// An imported id or a role may have any character. Routing decodes all but %2F, and so cannot tell a slash
    /// from the text "%2F"; the request line can.
    /// </summary>
    public string ExactPath(string name) =>
        Path(name) is var routed && routed.Contains("%2F", StringComparison.OrdinalIgnoreCase)
            ? http
                .Features.GetRequiredFeature<IHttpRequestFeature>()
                .RawTarget.Split('?')[0]
                .Split('/')
                .Where(segment =>
                    string.Join(
                            "%2F",
                            segment.Split(["%2F", "%2f"], StringSplitOptions.None).Select(Uri.UnescapeDataString)
                        )
                        .Equals(routed, StringComparison.OrdinalIgnoreCase)
                )
                .Select(Uri.UnescapeDataString)
                .FirstOrDefault(routed)
            : routed;

    /// <summary>Reads the request once, however often it is asked.</summary>
    public Task<Result<JsonElement>> ReadBodyAsync() => body ??= BodyReader.ReadAsync(http.Request);

    public string Path(string name) =>
        http.GetRouteValue(name) as string
        ?? throw new ArgumentException($"The route has no {{{name}}}.", nameof(name));

    /// <summary>Text that is no number gives zero, which names nothing.</summary>
    public long PathNumber(string name) =>
        long.TryParse(Path(name), System.Globalization.CultureInfo.InvariantCulture, out var id) ? id : 0;

    /// <summary>Text that is no UUID gives the empty one, which names nothing, so the reply is the usual 404.</summary>
    public Guid PathGuid(string name) => Guid.TryParse(Path(name), out var id) ? id : Guid.Empty;
}
