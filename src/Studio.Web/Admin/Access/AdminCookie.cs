using System.Security.Cryptography;
using Microsoft.AspNetCore.DataProtection;
using Studio.Auth.Accounts.Callers;
using Studio.Auth.Accounts.Sessions;
using Studio.Web.Hosting;

namespace Studio.Web.Admin.Access;

/// <summary>
/// Holds an admin's session id, encrypted, and nothing else. Who that is and what they may do is read afresh each time.
/// </summary>
internal sealed class AdminCookie(
    IDataProtectionProvider protection,
    Authenticator authenticator,
    PublicAddress publicAddress
)
{
    public const string Name = "studio_admin";

    private readonly IDataProtector protector = protection.CreateProtector(Name);

    public void Write(HttpContext http, Guid sessionId, DateTime expiresAt)
    {
        var options = OptionsFor(http);
        options.Expires = expiresAt;
        http.Response.Cookies.Append(Name, protector.Protect(sessionId.ToString()), options);
    }

    public void Delete(HttpContext http) => http.Response.Cookies.Delete(Name, OptionsFor(http));

    public async Task<Result<Caller>> AuthenticateAsync(HttpContext http) =>
        Read(http) is { } sessionId
            ? await authenticator.FromCookieAsync(sessionId, Audience.Admin, http.Client())
            : SessionFailures.SessionEnded;

    private Guid? Read(HttpContext http)
    {
        try
        {
            return http.Request.Cookies[Name] is { } value ? Guid.Parse(protector.Unprotect(value)) : null;
        }
        catch (CryptographicException)
        {
            // Cookies ignore ports, so another installation on the same host may have written it.
            return null;
        }
    }

    private CookieOptions OptionsFor(HttpContext http) =>
        new()
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = publicAddress.Url.Scheme == Uri.UriSchemeHttps,
            Path = http.Request.PathBase.HasValue ? http.Request.PathBase.ToUriComponent() : "/",
        };
}
