using Studio.Auth.Settings;

namespace Studio.Auth.Installation;

public static class AppSettings
{
    public static readonly TextSetting Name = new("app.name", "Auth Studio", "App name", "What your users know your app as.")
    {
        Aliases = ["app_name"],
        MaxLength = 100,
    };

    public static readonly TextSetting Url = new("app.url", "", "App address", "Where your app runs. Browsers on this origin may call the APIs.")
    {
        Aliases = ["app_url"],
        Variables = ["APP_URL"],
        Check = text => WebUrl.ParseBase(text) is null ? "must be an http or https address with no query" : null,
    };

    public static readonly FlagSetting Maintenance = new("maintenance_mode", false, "Maintenance mode",
        "Answers 503 to apps and users. The Studio and the admin API keep working.");

    public static readonly SettingGroup Group = new("app", "Application", [Name, Url, Maintenance]);
}
