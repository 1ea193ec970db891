using Studio.Auth.Administration.SettingsEditing;

namespace Studio.Web.Admin.Settings;

internal static class SettingsWarnings
{
    /// <summary>Null if the change keeps nobody out.</summary>
    public static string? Warning(this SettingsPreview? preview) =>
        preview is { Stranded.Count: > 0 }
            ? string.Join(' ', preview.Stranded.Select(stranded => stranded.Message))
            : null;
}
