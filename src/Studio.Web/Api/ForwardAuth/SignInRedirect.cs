using Studio.Auth.Applications.ForwardAuth;
using Studio.Web.Account;
using Studio.Web.Account.Access;
using Studio.Web.Api.Routing;

namespace Studio.Web.Api.ForwardAuth;

/// <summary>Points a signed-out visitor of a guarded app to the sign-in page, and from there back to their link.</summary>
internal sealed class SignInRedirect(PublicAddress publicAddress, SignInFlows flows, GuardedHosts hosts)
{
    // The link rides in redirects and a cookie, and nginx gives all of a reply's headers 4 KB.
    private const int MaxEscapedLength = 2000;

    public void Offer(HttpContext http, string? appendedLink)
    {
        var request = http.Request;
        var query = InputBinder.FromQuery<VerifyQuery>(request.Query).Value;
        var returnUrl = ReturnUrl(request, appendedLink);

        var parameters = new SignInFlow(query?.Collection ?? BuiltInCollections.Users, returnUrl).ToQuery();
        if (WebUrl.Parse(returnUrl) is { } app && !hosts.ReceivesCookie(app))
            parameters = parameters.Add(AccountPaths.OutOfReach, "true");
        http.Response.Headers.Location = publicAddress.Link($"{AccountPaths.SignIn}{parameters}");

        if (query?.Redirect is true && WantsPage(request.Headers))
            http.Response.StatusCode = StatusCodes.Status302Found;
    }

    /// <summary>Anyone can write these headers. They only choose among the URLs that the settings allow.</summary>
    private string? ReturnUrl(HttpRequest request, string? appendedLink)
    {
        // A trusted proxy's header has become the request's scheme by now.
        var scheme = FirstHop(request.Headers["X-Forwarded-Proto"]) ?? request.Scheme;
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
