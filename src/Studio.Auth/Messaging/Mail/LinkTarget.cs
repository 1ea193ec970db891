using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Messaging.Mail;

/// <summary>Where one kind of mailed link leads: a hosted page, or the app's own page for the API that asked.</summary>
internal sealed record LinkTarget(
    string HostedPath,
    TextSetting? Sessions = null,
    TextSetting? Collections = null,
    TextSetting? Organizations = null
)
{
    /// <summary>In place of a path, it stands for the hosted page.</summary>
    public const string Hosted = "hosted";

    public IEnumerable<Setting> Paths => new[] { Sessions, Collections, Organizations }.OfType<Setting>();

    public static TextSetting Path(string key, string byDefault, string label) =>
        new(
            $"links.{key}",
            byDefault,
            label,
            $"The path in your app that the link opens once the app address is set, or {Hosted} for the hosted page."
        )
        {
            Check = text => text is Hosted || IsPath(text) ? null : $"must be a path that starts with /, or {Hosted}",
        };

    /// <param name="origin">The API or pages through which the mail was asked for.</param>
    public string Build(
        Audience origin,
        string token,
        string collection,
        LiveSettings settings,
        PublicAddress publicAddress
    )
    {
        var page = PageInApp(origin, settings) ?? publicAddress.Link(HostedPath);
        var separator = page.Contains('?') ? '&' : '?';
        var link = $"{page}{separator}token={token}";
        return origin is Audience.Collections ? $"{link}&collection={collection}" : link;
    }

    private static bool IsPath(string text) =>
        text.StartsWith('/') && WebUrl.Parse($"https://example.com{text}") is not null;

    private string? PageInApp(Audience origin, LiveSettings settings)
    {
        var setting = origin switch
        {
            Audience.Sessions => Sessions,
            Audience.Collections => Collections,
            Audience.Organizations => Organizations,
            _ => null,
        };
        var app = settings.Get(AppSettings.Url);
        if (setting is null || app.Length == 0)
            return null;

        var path = settings.Get(setting);
        return path is Hosted ? null : app.TrimEnd('/') + path;
    }
}
