using Studio.Auth.Platform.Audit;

namespace Studio.Auth.Administration.SettingsEditing;

public static class SettingsAuditActions
{
    public static readonly AuditAction SettingsChanged = new("settings.changed", "Settings changed");

    public static readonly AuditAction PinnedSettingsChanged = new(
        "settings.pinned_changed",
        "Settings changed by environment variables"
    );
}
