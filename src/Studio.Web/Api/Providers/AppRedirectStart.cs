using Studio.Auth.Platform.Traffic;
using Studio.Auth.SignIn.ByProvider;
using Studio.Web.Api.Routing;
using Studio.Web.Api.Sessions;

namespace Studio.Web.Api.Providers;

/// <summary>Starts a redirect flow that ends at an app's own page.</summary>
internal sealed class AppRedirectStart(
    CorrelationCookie correlation,
    SessionsCallbackHandler handler,
    RedirectTargets redirects
)
{
    /// <param name="request">With the return address as the app gave it, not yet checked.</param>
    public async Task<Result<BrowserRedirect>> RedirectAsync(ApiCall call, RedirectRequest request)
    {
        var returnTo = request.ReturnTo is null
            ? handler.DefaultTarget
            : redirects.Allowed(request.ReturnTo)?.AbsoluteUri;
        if (returnTo is null)
        {
            return Failures.Invalid(
                "return_to",
                $"must be on the app's origin or in the setting {TrafficSettings.RedirectTargets.Key}"
            );
        }

        // A mistake in the request is for the app's developer to see. A provider that is down is for the app to tell
        // its user.
        var url = await correlation.StartAsync(call.Http, request with { ReturnTo = returnTo });
        return url.Failure is { Kind: FailureKind.Upstream } down
            ? new BrowserRedirect(SessionsCallbackHandler.ErrorAddress(returnTo, down, request.State))
            : url.Map(address => new BrowserRedirect(address));
    }
}
