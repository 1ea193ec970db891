using System.Security.Cryptography;
using System.Text.Json;
using Microsoft.AspNetCore.DataProtection;

namespace Studio.Web.Account.Access;

/// <summary>Where a cookie is sent, if further than our own host and sub-path.</summary>
internal sealed record CookieScope(string Path, string? Domain = null);

/// <summary>
/// Encrypted cookies that scripts cannot read. Each name has its own key, so one cannot stand in for another.
/// </summary>
internal sealed class EncryptedCookies(IDataProtectionProvider protection, PublicAddress publicAddress)
{
    public void Write<T>(HttpContext http, string name, T value, TimeSpan lifetime, CookieScope? scope = null)
    {
        var options = OptionsFor(http, scope);
        options.MaxAge = lifetime;
        http.Response.Cookies.Append(
            name,
            protection.CreateProtector(name).Protect(JsonSerializer.Serialize(value)),
            options
        );
    }

    public T? Read<T>(HttpContext http, string name) => ReadAll<T>(http, name).FirstOrDefault();

    /// <summary>A browser sends one cookie of a name for each path and domain, the longest path first.</summary>
    public IEnumerable<T> ReadAll<T>(HttpContext http, string name) =>
        ValuesOf(http, name).Select(value => Decrypt<T>(name, value)).OfType<T>();

    public void Delete(HttpContext http, string name, CookieScope? scope = null)
    {
        if (ValuesOf(http, name).Any())
            http.Response.Cookies.Delete(name, OptionsFor(http, scope));
    }

    // The framework's collection keeps one value for each name.
    private static IEnumerable<string> ValuesOf(HttpContext http, string name) =>
        http
            .Request.Headers.Cookie.SelectMany(header => (header ?? "").Split(';', StringSplitOptions.TrimEntries))
            .Where(cookie => cookie.StartsWith($"{name}=", StringComparison.Ordinal))
            .Select(cookie => cookie[(name.Length + 1)..]);

    private T? Decrypt<T>(string name, string value)
    {
        try
        {
            return JsonSerializer.Deserialize<T>(protection.CreateProtector(name).Unprotect(value));
        }
        catch (CryptographicException)
        {
            // Cookies ignore ports, so another installation on the same host may have written it.
            return default;
        }
    }

    private CookieOptions OptionsFor(HttpContext http, CookieScope? scope) =>
        new()
        {
            HttpOnly = true,
            SameSite = SameSiteMode.Lax,
            Secure = publicAddress.Url.Scheme == Uri.UriSchemeHttps,
            Domain = scope?.Domain,
            Path = scope?.Path ?? (http.Request.PathBase.HasValue ? http.Request.PathBase.ToUriComponent() : "/"),
        };
}
