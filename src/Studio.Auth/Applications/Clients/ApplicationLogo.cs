using System.Buffers.Text;

namespace Studio.Auth.Applications.Clients;

/// <summary>A logo is only ever the source of an img element, where not even an SVG runs script.</summary>
internal static class ApplicationLogo
{
    private const int MaxImageLength = 100_000;
    private const int MaxUrlLength = 500;

    private static readonly string[] ImageTypes = ["png", "jpeg", "gif", "webp", "svg+xml"];

    public static string? Problem(string logo)
    {
        if (logo.Length > MaxImageLength)
            return $"must be at most {MaxImageLength} characters";
        return IsImage(logo) || IsUrl(logo)
            ? null
            : "must be an https URL, or a PNG, JPEG, GIF, WebP or SVG image as a base64 data: URL";
    }

    private static bool IsImage(string logo) =>
        logo.Split(',') is [var header, { Length: > 0 } content]
        && ImageTypes.Any(type => header == $"data:image/{type};base64")
        && Base64.IsValid(content);

    // A content security policy has no way to name an IPv6 host.
    private static bool IsUrl(string logo) =>
        logo.Length <= MaxUrlLength
        && WebUrl.Parse(logo) is { HostNameType: UriHostNameType.Dns or UriHostNameType.IPv4 } url
        && (url.Scheme == Uri.UriSchemeHttps || url.IsLoopback);
}
