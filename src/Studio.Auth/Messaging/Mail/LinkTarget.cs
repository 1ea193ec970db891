using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Messaging.Mail;

/// <summary>Where one kind of mailed link leads: a hosted page, or the app's own page for the API that asked.</summary>
internal sealed record LinkTarget(
    string HostedPath,
    LinkSetting? Sessions = null,
    LinkSetting? Collections = null,
    LinkSetting? Organizations = null
)
{
    public IEnumerable<LinkSetting> Paths => new[] { Sessions, Collections, Organizations }.OfType<LinkSetting>();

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
        return path is LinkSetting.Hosted ? null : app.TrimEnd('/') + path;
    }
}
