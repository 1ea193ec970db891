using Studio.Auth.Applications.Oidc;
using Studio.Auth.Platform.Settings;
using static OpenIddict.Abstractions.OpenIddictConstants.GrantTypes;

namespace Studio.Auth.Applications.Clients;

/// <summary>
/// What an application may use: what is listed for it, or else what the settings give those with no list.
/// </summary>
internal static class ApplicationLimits
{
    public static readonly string[] AllGrants = [AuthorizationCode, RefreshToken, ClientCredentials, DeviceCode];

    public static readonly string[] BasicScopes = [OidcScopes.Profile, OidcScopes.Email];

    public static bool MayUseGrant(this Application application, string? grant, LiveSettings settings)
    {
        if (grant is DeviceCode)
            return application.UsesDeviceFlow;
        if (application.GrantTypes is { } listed)
            return listed.Contains(grant ?? "");

        // One with no way to sign a user in can only be acting for itself.
        var signsUsersIn = application.RedirectUris.Count > 0 || application.UsesDeviceFlow;
        var plainest = signsUsersIn ? AuthorizationCode : ClientCredentials;
        return grant == plainest || !settings.Get(AuthorizationSettings.LeastAccess);
    }

    /// <summary>
    /// A client that registered itself can change where users are sent, and on loopback any program can pass for it.
    /// </summary>
    public static bool IsAlwaysAskedAbout(this Application application, LiveSettings settings) =>
        application.SelfRegistration is not null || settings.Get(AuthorizationSettings.AlwaysAsk);

    public static bool MayAskFor(this Application application, string scope, LiveSettings settings) =>
        scope switch
        {
            OidcScopes.OpenId => true,
            OidcScopes.OfflineAccess => application.MayUseGrant(RefreshToken, settings),
            OidcScopes.Groups when application.MayAskFor(OidcScopes.Roles, settings) => true,
            _ when !OidcScopes.Standard.Contains(scope) => application.Scopes.Contains(scope),
            _ when application.StandardScopes is { } listed => listed.Contains(scope),
            _ => BasicScopes.Contains(scope) || !settings.Get(AuthorizationSettings.LeastAccess),
        };
}
