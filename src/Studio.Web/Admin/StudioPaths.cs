using Studio.Auth;
using Studio.Auth.Platform.Settings;
using Studio.Web.Admin.Settings;

namespace Studio.Web.Admin;

/// <summary>The Studio's addresses. None starts with a slash, so each resolves under the server's sub-path.</summary>
internal static class StudioPaths
{
    public const string Home = "studio";
    public const string Setup = "studio/setup";
    public const string SignIn = "studio/sign-in";
    public const string SecondStep = "studio/second-step";
    public const string Passkey = "studio/passkey";
    public const string SignOut = "studio/sign-out";
    public const string Account = "studio/account";
    public const string Security = "studio/security";
    public const string Collections = "studio/collections";
    public const string History = "studio/history";
    public const string Overview = "studio/overview";
    public const string Users = "studio/users";
    public const string Invitations = "studio/invitations";
    public const string Organizations = "studio/organizations";
    public const string SmsInbox = "studio/sms/inbox";
    public const string SmsLog = "studio/sms/log";
    public const string Import = "studio/import";
    public const string Applications = "studio/applications";
    public const string Providers = "studio/providers";
    public const string Manual = "studio/manual";
    public const string Roles = "studio/roles";
    public const string SigningKeys = "studio/signing-keys";
    public const string SignEveryoneOut = "studio/sign-everyone-out";

    public static string ManualPage(string name) => $"{Manual}/{name}";

    public static string Organization(long id) => $"{Organizations}/{id}";

    public static string User(string id) => $"{Users}?user={Uri.EscapeDataString(id)}";

    public static string Of(SettingGroup group) => $"studio/settings/{group.Id}";

    /// <summary>The setting's own row. Null for one that is on no page of settings.</summary>
    public static string? Of(Setting? setting) =>
        setting is not null && SettingsCatalogue.HomeOf(setting) is { } home
            ? $"{Of(home)}#{SettingAnchors.Of(setting)}"
            : null;

    /// <summary>The given address if it is one of the Studio's, and the home page otherwise.</summary>
    public static string LocalOrHome(string? path) =>
        path is not null
        && path.StartsWith($"{Home}/", StringComparison.Ordinal)
        && path.All(letter => letter is > ' ' and <= '~')
            ? path
            : Home;

    /// <summary>A step of signing in, which remembers where the admin was heading.</summary>
    public static string Returning(string step, string? wanted) =>
        $"{step}?return={Uri.EscapeDataString(LocalOrHome(wanted))}";

    public static void RedirectTo(this HttpContext http, string path) =>
        http.Response.Redirect($"{http.Request.PathBase}/{path}");
}
