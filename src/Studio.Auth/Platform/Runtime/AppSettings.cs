using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Platform.Runtime;

public static class AppSettings
{
    public static readonly TextSetting Name = new(
        "app.name",
        "Auth Studio",
        "App name",
        "What your users know your app as."
    )
    {
        Aliases = ["app_name"],
        MaxLength = 100,
    };

    public static readonly TextSetting Url = new(
        "app.url",
        "",
        "App address",
        "Where your app runs. Mailed links open it, and browsers on its origin may call the APIs."
    )
    {
        Aliases = ["app_url"],
        Variables = ["APP_URL"],
        Check = text => WebUrl.ParseBase(text) is null ? "must be an http or https address with no query" : null,
    };

    public static readonly TextSetting Logo = new(
        "app.logo_url",
        "",
        "Logo",
        "Shown on the hosted pages: an https address, or a data:image/ URL of up to 100 KB."
    )
    {
        MaxLength = 100_000,
        Check = text =>
            text.StartsWith("data:image/", StringComparison.Ordinal)
            || WebUrl.Parse(text) is { Scheme: "https" } or { IsLoopback: true }
                ? null
                : "must be an https address or a data:image/ URL",
    };

    public static readonly TextSetting Color = new(
        "app.color",
        "#4f46e5",
        "Colour",
        "For buttons on the hosted pages and in mail."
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
        "Answers 503 to apps and users. The Studio and the admin API keep working."
    );
}
