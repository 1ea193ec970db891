namespace Studio.Auth.Platform.Formats;

public static class WebUrl
{
    /// <summary>Reads an absolute http or https address, refusing the forms that parsers disagree about.</summary>
    public static Uri? Parse(string? text) =>
        text is not null
        && !text.Any(character => character == '\\' || char.IsControl(character) || char.IsWhiteSpace(character))
        && Uri.TryCreate(text, UriKind.Absolute, out var url)
        && url.Scheme is "http" or "https"
        && url.UserInfo.Length == 0
        && HasUsableHost(url)
            ? url
            : null;

    /// <summary>An address that paths can be appended to.</summary>
    public static Uri? ParseBase(string? text) => Parse(text) is { Query: "", Fragment: "" } url ? url : null;

    public static bool SharesOriginWith(this Uri url, Uri other) =>
        url.Scheme == other.Scheme
        && url.Port == other.Port
        && string.Equals(url.IdnHost, other.IdnHost, StringComparison.OrdinalIgnoreCase);

    private static bool HasUsableHost(Uri url)
    {
        try
        {
            return url.IdnHost.Length > 0;
        }
        catch (UriFormatException)
        {
            return false;
        }
    }
}
