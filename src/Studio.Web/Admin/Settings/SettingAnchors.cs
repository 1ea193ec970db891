using Studio.Auth;
using Studio.Auth.Platform.Settings;

namespace Studio.Web.Admin.Settings;

/// <summary>The part of a link that points at one setting's row.</summary>
internal static class SettingAnchors
{
    public static string Of(Setting setting) => $"setting-{setting.Key}";

    public static Setting? SettingIn(string url)
    {
        var fragment = new Uri(url).Fragment;
        return SettingsCatalogue.All.FirstOrDefault(setting => fragment == $"#{Of(setting)}");
    }
}
