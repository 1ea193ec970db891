using System.Security.Cryptography;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.SignIn.ByProvider;
using Studio.Web.Hosting;

namespace Studio.Web.Api.Providers;

/// <summary>Ties a redirect flow to the browser that starts it, with a random value in a cookie.</summary>
internal sealed class CorrelationCookie(RedirectFlow flow, PublicAddress publicAddress)
{
    private const int ValueLength = 64;

    private bool IsSecure => publicAddress.Url.Scheme == Uri.UriSchemeHttps;

    // The prefix keeps a sibling subdomain from planting a value that it knows.
    private string CookieName => IsSecure ? "__Host-studio_oauth" : "studio_oauth";

    /// <returns>The provider's address.</returns>
    public async Task<Result<string>> StartAsync(HttpContext http, RedirectRequest request, Caller? caller = null)
    {
        // The value is kept, so that a sign-in in a second tab does not undo the first.
        var browser = Read(http) ?? RandomNumberGenerator.GetHexString(ValueLength);
        var url = await flow.StartAsync(request, browser, http.Client(), caller);
        if (!url.Failed)
        {
            http.Response.Cookies.Append(
                CookieName,
                browser,
                new()
                {
                    HttpOnly = true,
                    Secure = IsSecure,
                    SameSite = SameSiteMode.Lax,
                    Path = "/",
                    MaxAge = RedirectFlow.Lifetime,
                }
            );
        }
        return url;
    }

    public Task<Result<ProviderReturn>> ReturnAsync(HttpContext http, string provider, ProviderCallback callback) =>
        flow.ReturnAsync(provider, callback, Read(http), http.Client());

    private string? Read(HttpContext http) =>
        http.Request.Cookies[CookieName] is { Length: ValueLength } value ? value : null;
}
