using Microsoft.AspNetCore.Http.Features;
using Studio.Web.Account;
using Studio.Web.Api.Routing;

namespace Studio.Web.Hosting;

/// <summary>
/// Holds the body limit for every endpoint that does not answer for it in its own way, before the framework reads a
/// form.
/// </summary>
internal sealed class BodyLimit(RequestDelegate next)
{
    public async Task InvokeAsync(HttpContext http)
    {
        if (NeedsLimit(http) && await BodyReader.BufferAsync(http.Request) is { } refused)
        {
            var status =
                refused == Failures.BodyTooLarge
                    ? StatusCodes.Status413PayloadTooLarge
                    : StatusCodes.Status400BadRequest;
            await Results.Text(refused.Message, statusCode: status).ExecuteAsync(http);
            return;
        }

        await next(http);
    }

    // A circuit is for signed-in admins only, and limits each of its messages itself.
    private static bool NeedsLimit(HttpContext http) =>
        http.Features.Get<IHttpRequestBodyDetectionFeature>() is { CanHaveBody: true }
        && http.GetEndpoint() is { } endpoint
        && endpoint.Metadata.GetMetadata<ApiRoute>() is null
        && http.Features.Get<HostedPageContext>() is null
        && http.Request.Path != "/_blazor";
}
