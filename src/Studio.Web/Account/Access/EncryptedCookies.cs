using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;

namespace Studio.Web.Account.Access;

/// <summary>
/// Encrypted cookies that scripts cannot read. Each name has its own key, so one cannot stand in for another.
/// </summary>
internal sealed class EncryptedCookies(IDataProtectionProvider protection, PublicAddress publicAddress)
{
    public void Write<T>(HttpContext http, string name, T value, TimeSpan lifetime)
    {
        var options = OptionsFor(http, name);
        options.MaxAge = lifetime;
        http.Response.Cookies.Append(
            name,
            protection.CreateProtector(name).Protect(JsonSerializer.Serialize(value)),
            options
        );
    }

    public T? Read<T>(HttpContext http, string name)
    {
        try
        {
            return http.Request.Cookies[name] is { } value
                ? JsonSerializer.Deserialize<T>(protection.CreateProtector(name).Unprotect(value))
                : default;
        }
        catch (CryptographicException)
        {
            // Cookies ignore ports, so another installation on the same host may have written it.
            return default;
        }
    }

    public void Delete(HttpContext http, string name)
    {
        if (http.Request.Cookies.ContainsKey(name))
            http.Response.Cookies.Delete(name, OptionsFor(http, name));
    }

    private CookieOptions OptionsFor(HttpContext http, string name) =>
        new()
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = publicAddress.Url.Scheme == Uri.UriSchemeHttps,
            // Forward auth reads the session from requests for an app that is beside our sub-path.
            Path =
                name != AccountCookie.Name && http.Request.PathBase.HasValue
                    ? http.Request.PathBase.ToUriComponent()
                    : "/",
        };
}
