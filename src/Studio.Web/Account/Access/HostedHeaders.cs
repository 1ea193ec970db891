using System.Security.Cryptography;
using System.Text;
using Studio.Auth.Messaging.Mail;

namespace Studio.Web.Account.Access;

internal static class HostedHeaders
{
    /// <summary>The only inline style. The policy allows it by its hash.</summary>
    public static string BrandStyle(Branding branding) =>
        $":root{{--brand:{branding.Color};--on-brand:{branding.TextOnColor}}}";

    /// <param name="postsElsewhere">
    /// For the one page whose form goes to an application, which may then redirect anywhere.
    /// </param>
    public static void Write(
        IHeaderDictionary headers,
        Branding branding,
        bool postsElsewhere = false,
        string? applicationLogo = null
    )
    {
        var styleHash = Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(BrandStyle(branding))));
        headers.ContentSecurityPolicy =
            $"default-src 'none'; script-src 'self'; style-src 'self' 'sha256-{styleHash}'; "
            + $"img-src 'self' data:{ImageSource(branding.LogoUrl)}{ImageSource(applicationLogo)}; "
            + $"base-uri 'none'; {(postsElsewhere ? "" : "form-action 'self'; ")}frame-ancestors 'none'";
        headers.XFrameOptions = "DENY";
        headers.XContentTypeOptions = "nosniff";
        headers["Referrer-Policy"] = "no-referrer";
        // As antiforgery words them, or it logs a warning when it sets its own.
        headers.CacheControl = "no-cache, no-store";
        headers.Pragma = "no-cache";
    }

    private static string ImageSource(string? logo) =>
        WebUrl.Parse(logo) is { HostNameType: not UriHostNameType.IPv6 } url
            ? $" {url.Scheme}://{url.IdnHost}:{url.Port}"
            : "";
}
