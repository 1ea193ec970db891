namespace Studio.Auth.Platform.Settings;

public sealed record SettingGroup(string Id, string Title, IReadOnlyList<Setting> Settings);
