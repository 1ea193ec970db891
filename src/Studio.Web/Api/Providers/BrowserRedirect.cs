using Studio.Web.Api.Routing;

namespace Studio.Web.Api.Providers;

/// <summary>A redirect whose address may hold a code or tokens.</summary>
internal sealed class BrowserRedirect(string address, int status = StatusCodes.Status302Found) : IReply, IResult
{
    public Task ExecuteAsync(HttpContext httpContext)
    {
        var response = httpContext.Response;
        var url = new Uri(address);
        response.StatusCode = status;
        response.Headers.CacheControl = "no-store";
        response.Headers["Referrer-Policy"] = "no-referrer";

        // A header takes only ASCII, and a host need not be.
        response.Headers.Location = new UriBuilder(url) { Host = url.IdnHost }
            .Uri
            .AbsoluteUri;
        return Task.CompletedTask;
    }
}
