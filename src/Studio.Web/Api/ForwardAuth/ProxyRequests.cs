using Studio.Web.Api.Routing;

namespace Studio.Web.Api.ForwardAuth;

/// <summary>
/// Turns each proxy's way of asking into <c>GET /api/verify</c>, so that all meet one route, rate limit and log entry.
/// </summary>
internal sealed class ProxyRequests(RequestDelegate next, SignInRedirect signIn)
{
    public Task InvokeAsync(HttpContext http)
    {
        var request = http.Request;
        if (VerifyTarget.Of(request) is not { } target || IsPreflightOfOurOwn(request, target))
            return next(http);
        if (target.Problem is { } problem)
            return ApiFamily.ForwardAuth.WriteAsync(http, problem);

        var isOptions = HttpMethods.IsOptions(request.Method) || request.Headers["X-Forwarded-Method"] == "OPTIONS";
        request.Path = VerifyTarget.Path;
        request.QueryString = target.Conditions;
        if (!HttpMethods.IsHead(request.Method))
            request.Method = HttpMethods.Get;

        http.Response.OnStarting(() =>
        {
            // Browsers follow no redirect from a preflight.
            signIn.Offer(http, target.VisitorLink, mayRedirect: !isOptions);
            return Task.CompletedTask;
        });
        return next(http);
    }

    // A preflight gets 204 with no credential. If it was meant for a guarded app, the proxy would take that for a yes.
    private static bool IsPreflightOfOurOwn(HttpRequest request, VerifyTarget target) =>
        HttpMethods.IsOptions(request.Method)
        && request.Headers.ContainsKey("Origin")
        && request.Headers.AccessControlRequestMethod.Count > 0
        && target.VisitorLink is null
        && !request.Headers.ContainsKey("X-Forwarded-Uri")
        && !request.Headers.ContainsKey("X-Forwarded-Method");
}
