using Studio.Auth.Credentials.ZeroKnowledge;
using Studio.Auth.Organizations.Tenants;
using Studio.Auth.Platform.Settings;

namespace Studio.Auth.SignIn.Gate;

/// <summary>Which API serves whom.</summary>
internal static class ApiSwitches
{
    /// <summary>The APIs of <c>auth</c> collections.</summary>
    public static readonly (FlagSetting Api, Audience Audience)[] Ordinary =
    [
        (GateSettings.SessionsApi, Audience.Sessions),
        (GateSettings.CollectionsApi, Audience.Collections),
        (OrganizationSettings.Api, Audience.Organizations),
    ];

    /// <summary>
    /// Closing an API's routes is not enough: another API's step-up, or a provider's callback, can issue its tokens
    /// too.
    /// </summary>
    public static Failure? RefuseApi(this SettingsSnapshot settings, Audience audience)
    {
        var api =
            audience is Audience.ZeroKnowledge
                ? ZeroKnowledgeSettings.Api
                : Array.Find(Ordinary, entry => entry.Audience == audience).Api;
        return api is null || settings.Get(api) ? null : Failures.ApiDisabled;
    }

    public static bool HasApiFor(this SettingsSnapshot settings, string collection) =>
        collection switch
        {
            BuiltInCollections.VaultUsers => settings.Get(ZeroKnowledgeSettings.Api),
            BuiltInCollections.Users => Ordinary.Any(entry => settings.Get(entry.Api)),
            _ => settings.Get(GateSettings.CollectionsApi),
        };
}
