using System.Text.Encodings.Web;
using System.Text.Json;
using Studio.Auth.Applications.Clients;

namespace Studio.Web.Admin.Applications.Setup;

/// <summary>An application's values as they are written into code. Its secret is left to the environment.</summary>
internal sealed class SetupValues(ApplicationView application, string issuer)
{
    private static readonly JsonSerializerOptions Readable = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public string Issuer => issuer;

    public string ClientId => application.ClientId;

    public string Audience => application.Audience;

    public IReadOnlyList<string> Scopes => application.UsualScopes();

    public string Scope => string.Join(' ', Scopes);

    /// <summary>Libraries refuse such a server unless they are told otherwise.</summary>
    public bool IsPlainHttp => issuer.StartsWith("http:", StringComparison.Ordinal);

    public string? WebReturnUrl => application.RedirectUris.FirstOrDefault(url => WebUrl.Parse(url) is not null);

    /// <summary>One with the app's own scheme.</summary>
    public string? MobileReturnUrl => application.RedirectUris.FirstOrDefault(url => WebUrl.Parse(url) is null);

    /// <summary>One that a command line can listen at, and best on whichever port is free.</summary>
    public string? LoopbackReturnUrl =>
        application
            .RedirectUris.Where(url => WebUrl.Parse(url) is { Scheme: "http", IsLoopback: true })
            .OrderByDescending(url => MatchesAnyPort(new Uri(url)))
            .FirstOrDefault();

    public static bool MatchesAnyPort(Uri url) => url is { Host: "127.0.0.1" or "[::1]", IsDefaultPort: true };

    /// <summary>A string literal of both C# and JavaScript.</summary>
    public static string Quoted(string text) => JsonSerializer.Serialize(text, Readable);

    public static string ShellQuoted(string text) => $"'{text.Replace("'", @"'\''", StringComparison.Ordinal)}'";
}
