using Microsoft.AspNetCore.Components;

namespace Studio.Web.Admin.Settings;

/// <summary>One setting of a <see cref="SettingsForm"/>, for a page that lays the fields out itself.</summary>
public sealed record BoundSetting(string Text, string? PinnedBy, string? Problem, EventCallback<string> Changed);
