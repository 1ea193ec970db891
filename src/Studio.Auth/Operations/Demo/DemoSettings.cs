using Studio.Auth.Accounts.Tokens;
using Studio.Auth.Administration.SettingsEditing;
using Studio.Auth.Credentials.Passwords;
using Studio.Auth.Credentials.Providers;
using Studio.Auth.Messaging.Sms;
using Studio.Auth.Platform.Audit;
using Studio.Auth.Platform.Secrets;
using Studio.Auth.Platform.Settings;
using Studio.Auth.Platform.Traffic;

namespace Studio.Auth.Operations.Demo;

/// <summary>What the demo's owner changed in the settings through the month.</summary>
[Service]
public sealed class DemoSettings(SettingsEditor settings)
{
    /// <summary>Every URL in the demo is on this machine, so that no button in it can call another.</summary>
    internal const string AppOrigin = "http://localhost:3000";

    internal static readonly string[] Providers = ["github", "google"];

    internal Task NameAsync(Transaction opening) => SaveAsync(opening, new() { [AppSettings.Name] = "Demo App" });

    internal void Plan(DemoTimeline timeline, Actor owner)
    {
        void Change(int daysAgo, Dictionary<Setting, string> values) =>
            timeline.Await(timeline.Now.AddDays(-daysAgo), owner, then => SaveAsync(then, values));

        Change(29, new() { [TrafficSettings.AllowedOrigins] = AppOrigin });
        foreach (var provider in Providers.Select(ProviderCatalogue.Find).OfType<ProviderSettings>())
            Change(28, SetUpAndOff(provider));
        Change(17, new() { [SmsSettings.CallingCodes] = "1,44" });
        Change(9, new() { [PasswordSettings.MinLength] = "10" });
        Change(2, new() { [LifetimeSettings.Access] = "600" });
    }

    // Off, because the sign-in page would otherwise have a button that leads nowhere.
    private static Dictionary<Setting, string> SetUpAndOff(ProviderSettings provider)
    {
        TextSetting[] endpoints =
        [
            provider.AuthorizationUrl,
            provider.TokenUrl,
            provider.UserinfoUrl,
            provider.KeysUrl,
        ];
        var values = endpoints
            .Where(provider.All.Contains)
            .ToDictionary(Setting (endpoint) => endpoint, endpoint => $"http://localhost:3001/{endpoint.Key}");
        values[provider.Enabled] = "false";
        values[provider.ClientId] = "demo-client-id";
        values[provider.ClientSecret] = RandomToken.Create();
        return values;
    }

    private async Task SaveAsync(Transaction then, Dictionary<Setting, string> values)
    {
        // Refused if the environment pins one of them, which is no reason to stop.
        await settings.ApplyAsync(
            then,
            values.ToDictionary(value => value.Key.Key, string? (value) => value.Value),
            new(SettingSource.Studio)
        );
        await then.Db.SaveChangesAsync();
    }
}
