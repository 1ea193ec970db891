using Studio.Auth.Platform.Settings;

namespace Studio.Auth.Accounts.Tokens;

/// <summary>An application's own lifetimes, or else the server's.</summary>
internal static class ApplicationLifetimes
{
    public static TimeSpan AccessLifetimeOf(this LiveSettings settings, Application? application) =>
        application?.AccessLifetimeSeconds is { } seconds
            ? TimeSpan.FromSeconds(seconds)
            : settings.Get(LifetimeSettings.Access);

    public static TimeSpan RefreshLifetimeOf(this LiveSettings settings, Application? application) =>
        application?.RefreshLifetimeSeconds is { } seconds
            ? TimeSpan.FromSeconds(seconds)
            : settings.Get(LifetimeSettings.Refresh);
}
