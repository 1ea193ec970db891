namespace Studio.Auth.Applications.Clients;

/// <summary>
/// Where an application may have the browser sent. There are no patterns: RFC 9700 asks for an exact match.
/// </summary>
internal static class RedirectUri
{
    private const int MaxLength = 500;

    public static string? Problem(string text, ApplicationType type, bool allowsPlainHttp)
    {
        if (text.Length > MaxLength || !text.All(letter => letter is > ' ' and <= '~'))
            return $"must be at most {MaxLength} ASCII characters with no space";
        if (text.AsSpan().ContainsAny('#', '*'))
            return RedirectUriProblems.Pattern;
        if (WebUrl.Parse(text) is { } url)
        {
            return url.Scheme == Uri.UriSchemeHttps || url.IsLoopback || allowsPlainHttp
                ? null
                : RedirectUriProblems.PlainHttp;
        }

        // RFC 8252: a native app's scheme is a reversed domain name. The dot also rules out javascript:, data: and
        // file:.
        return
            type is ApplicationType.Public
            && Uri.TryCreate(text, UriKind.Absolute, out var native)
            && native.Scheme.Contains('.')
            ? null
            : RedirectUriProblems.Scheme;
    }

    public static bool IsAmong(string? text, IReadOnlyList<string> registered, ApplicationType type) =>
        text is not null
        && (
            registered.Contains(text)
            || (
                type is ApplicationType.Public
                && WithoutLoopbackPort(text) is { } portless
                && registered.Contains(portless)
            )
        );

    /// <summary>Only an app on the user's device can receive it: its own scheme, or any port of loopback.</summary>
    public static bool IsNative(string text) => WebUrl.Parse(text) is null || WithoutLoopbackPort(text) == text;

    /// <summary>Whose a registered address is, as a user could tell: its host, or a native app's scheme.</summary>
    public static string Owner(string text) => WebUrl.Parse(text)?.IdnHost ?? text.Split(':')[0];

    // RFC 8252: a native app listens on whichever port is free.
    private static string? WithoutLoopbackPort(string text) =>
        WebUrl.Parse(text) is { Scheme: "http", Host: "127.0.0.1" or "[::1]", Fragment: "" } url
        && url.AbsoluteUri == text
            ? $"http://{url.Host}{url.PathAndQuery}"
            : null;
}
