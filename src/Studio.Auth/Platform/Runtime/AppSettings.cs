using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Platform.Runtime;

public static class AppSettings
{
    public static readonly TextSetting Name = new(
        "app.name",
        "Auth Studio",
        "App name",
        "The name that users see on the hosted pages, in emails and in their authenticator app."
    )
    {
        Aliases = ["app_name"],
        MaxLength = 100,
    };

    public static readonly TextSetting Url = new(
        "app.url",
        "",
        "App URL",
        "Where your app runs, such as https://app.example.com. "
            + "Links in emails can open it, its pages may call the APIs, and users may return to it after signing "
            + "in."
    )
    {
        Aliases = ["app_url"],
        Variables = ["APP_URL"],
        Check = text => WebUrl.ParseBase(text) is null ? "must be an http or https URL with no query" : null,
    };

    public static readonly TextSetting Logo = new(
        "app.logo_url",
        "",
        "Logo",
        "Shown on the hosted pages. An uploaded image is kept as a data:image/ URL."
    )
    {
        MaxLength = 100_000,
        Check = text =>
            text.StartsWith("data:image/", StringComparison.Ordinal)
            || WebUrl.Parse(text) is { Scheme: "https" } or { IsLoopback: true }
                ? null
                : "must be an https URL or a data:image/ URL",
    };

    public static readonly TextSetting Color = new(
        "app.color",
        "#4f46e5",
        "Brand colour",
        "The colour of buttons on the hosted pages and in emails."
    )
    {
        Check = text =>
            text is ['#', _, _, _, _, _, _] && text.Skip(1).All(char.IsAsciiHexDigit)
                ? null
                : "must be a colour such as #4f46e5",
    };

    public static readonly FlagSetting Maintenance = new(
        "maintenance_mode",
        false,
        "Maintenance mode",
        "Nobody can use the hosted pages or the APIs for apps, which return 503. "
            + "The Studio and the admin API keep working."
    );
}
