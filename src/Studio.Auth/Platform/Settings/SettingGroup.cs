namespace Studio.Auth.Platform.Settings;

/// <summary>The settings of one page.</summary>
public sealed record SettingGroup(string Id, string Title, string Description, IReadOnlyList<SettingSection> Sections)
{
    /// <summary>A few settings that need no headings.</summary>
    public SettingGroup(string id, string title, IReadOnlyList<Setting> settings)
        : this(id, title, "", [new SettingSection("", settings)]) { }

    public IReadOnlyList<Setting> Settings { get; } = [.. Sections.SelectMany(section => section.Settings)];
}

public sealed record SettingSection(string Title, IReadOnlyList<Setting> Settings)
{
    public SettingSection(string title, string description, IReadOnlyList<Setting> settings)
        : this(title, settings) => Description = description;

    public string? Description { get; }
}
