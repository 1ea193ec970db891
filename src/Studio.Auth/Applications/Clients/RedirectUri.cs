using System.Text.RegularExpressions;

namespace Studio.Auth.Applications.Clients;

/// <summary>
/// Where an application may have the browser sent. There are no patterns: RFC 9700 asks for an exact match.
/// </summary>
internal static partial class RedirectUri
{
    private const int MaxLength = 500;

    // A browser runs, shows or fetches these itself, and hands them to no app.
    private static readonly string[] BrowserSchemes =
    [
        "http",
        "https",
        "javascript",
        "vbscript",
        "data",
        "blob",
        "file",
        "filesystem",
        "about",
        "view-source",
        "jar",
        "intent",
        "ftp",
        "ws",
        "wss",
    ];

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

        return HasAppScheme(text, type) ? null : RedirectUriProblems.Scheme;
    }

    public static bool IsAmong(string? text, IReadOnlyList<string> registered) =>
        text is not null
        && (
            registered.Contains(text)
            || (WithoutLoopbackPort(text) is { } portless && registered.Select(WithoutLoopbackPort).Contains(portless))
        );

    /// <summary>What a request that names none means: the application's only one, if it has just one.</summary>
    /// <remarks>One that registered itself could change it while the user reads the consent page.</remarks>
    public static string? Implied(Application application) =>
        application is { RedirectUris: [var only], SelfRegistration: null } ? only : null;

    /// <summary>It suggests an app on the user's device: its own scheme, or a loopback IP address with no port.</summary>
    public static bool IsNative(string text) =>
        WebUrl.Parse(text) is null or { Scheme: "http", Host: "127.0.0.1" or "[::1]", IsDefaultPort: true };

    /// <summary>Whose a registered address is, as a user could tell: its host, or a native app's scheme.</summary>
    public static string Owner(string text) => WebUrl.Parse(text)?.IdnHost ?? text.Split(':')[0];

    // RFC 8252 asks for a reversed domain name, but cursor://… and myapp://… are common. A web app uses one only for its
    // mobile companion, so there anything else is more likely a slip, such as htps://… or example.com:8080.
    private static bool HasAppScheme(string text, ApplicationType type)
    {
        if (!Uri.TryCreate(text, UriKind.Absolute, out var url) || BrowserSchemes.Contains(url.Scheme))
            return false;

        var isDomain = url.Scheme.Contains('.');
        var rest = text[url.Scheme.Length..];
        return type is ApplicationType.Public
            ? isDomain || rest.StartsWith("://", StringComparison.Ordinal)
            : isDomain && rest.StartsWith(":/", StringComparison.Ordinal);
    }

    // RFC 8252: an app listens on whichever port is free. Some add a slash to an empty path, and some do not.
    private static string? WithoutLoopbackPort(string text) =>
        WebUrl.Parse(text) is not null && Loopback().Match(text) is { Success: true } parts
            ? $"{parts.Groups["origin"]}/{parts.Groups["path"]}"
            : null;

    [GeneratedRegex(@"^(?<origin>https?://(localhost|127\.0\.0\.1|\[::1\]))(:[0-9]+)?(/(?<path>.*))?$")]
    private static partial Regex Loopback();
}
