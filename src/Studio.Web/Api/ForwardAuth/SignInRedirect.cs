using Studio.Auth.Applications.ForwardAuth;
using Studio.Web.Account;
using Studio.Web.Account.Access;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.ForwardAuth;

/// <summary>Points a refused visitor of a guarded app to a hosted page, and from there back to their link.</summary>
internal sealed class SignInRedirect(PublicAddress publicAddress, SignInFlows flows, GuardedHosts hosts)
{
    // The link rides in redirects and a cookie, and nginx gives all of a reply's headers 4 KB.
    private const int MaxEscapedLength = 2000;
    private const int MaxHostLength = 260;

    public void Offer(HttpContext http, string? appendedLink, bool mayRedirect)
    {
        var (request, response) = (http.Request, http.Response);
        if (response.StatusCode is not (StatusCodes.Status401Unauthorized or StatusCodes.Status403Forbidden))
            return;

        var query = InputBinder.FromQuery<VerifyQuery>(request.Query).Value;
        var isSignedIn = response.StatusCode is StatusCodes.Status403Forbidden;
        if (isSignedIn && query?.Redirect is not true)
            return;

        var flow = new SignInFlow(query?.Collection ?? BuiltInCollections.Users, ReturnUrl(request, appendedLink));
        var parameters = flow.ToQuery();
        if (!isSignedIn && Site(request, appendedLink, flow) is { } site && !hosts.ReceivesCookie(site))
            parameters = parameters.Add(AccountPaths.OutOfReach, site.GetLeftPart(UriPartial.Authority));

        var page = isSignedIn ? AccountPaths.NoAccess : AccountPaths.SignIn;
        response.Headers.Location = publicAddress.Link($"{page}{parameters}");
        if (mayRedirect && query?.Redirect is true && WantsPage(request.Headers))
            response.StatusCode = StatusCodes.Status302Found;
    }

    /// <summary>The guarded site, whether or not the settings allow a return to it. Null if the proxy does not say.</summary>
    private Uri? Site(HttpRequest request, string? appendedLink, SignInFlow flow)
    {
        if (flow.ReturnTo is not null)
            return WebUrl.Parse(flow.ReturnTo);

        // Only a proxy that appends the link keeps the visitor's Host. From any other, it is our own.
        var host = FirstHop(request.Headers["X-Forwarded-Host"]) ?? (appendedLink is null ? null : request.Host.Value);
        var scheme = ForwardedScheme(request) ?? publicAddress.Url.Scheme;
        return host is { Length: <= MaxHostLength } ? WebUrl.Parse($"{scheme}://{host}") : null;
    }

    /// <summary>Anyone can write these headers. They only choose among the URLs that the settings allow.</summary>
    private string? ReturnUrl(HttpRequest request, string? appendedLink)
    {
        var scheme = ForwardedScheme(request) ?? request.Scheme;
        var host = FirstHop(request.Headers["X-Forwarded-Host"]) ?? request.Host.Value;
        var sent = appendedLink ?? request.Headers["X-Forwarded-Uri"].FirstOrDefault();
        if (sent is not ['/', ..])
            return null;

        // Browsers leave a backslash in a query as it is.
        var link = sent.Replace("\\", "%5C", StringComparison.Ordinal);
        string[] longestFirst = [link, link.Split('?')[0], "/"];
        var fitting = longestFirst
            .Select(candidate => $"{scheme}://{host}{candidate}")
            .FirstOrDefault(url => Uri.EscapeDataString(url).Length <= MaxEscapedLength);
        return flows.Problem(new(ReturnTo: fitting)) is null ? fitting : null;
    }

    // A trusted proxy's header has become the request's scheme by now.
    private static string? ForwardedScheme(HttpRequest request) =>
        FirstHop(request.Headers["X-Forwarded-Proto"])
        ?? (request.Headers.ContainsKey("X-Original-Proto") ? request.Scheme : null);

    private static string? FirstHop(string? header) => header?.Split(',')[0].Trim();

    // A script would follow the redirect, and take the sign-in page for the app's reply.
    private static bool WantsPage(IHeaderDictionary headers)
    {
        var accepted = headers.Accept.ToString();
        if (accepted.Contains("text/html", StringComparison.OrdinalIgnoreCase))
            return true;

        var isProgram =
            headers.Authorization.Count > 0
            || headers.ContainsKey(ApiAuthentication.ApiKeyHeader)
            || headers.XRequestedWith == "XMLHttpRequest"
            || headers["Sec-Fetch-Dest"] == "empty";
        return accepted is "" or "*/*" && !isProgram;
    }
}
