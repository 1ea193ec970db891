using Studio.Auth.Applications.Oidc;
using static OpenIddict.Abstractions.OpenIddictConstants.GrantTypes;

namespace Studio.Auth.Applications.Clients;

/// <summary>What an application is to its developer. It is not stored: its other values tell it, or for a public one hint at it.</summary>
public enum ApplicationKind
{
    Web,
    SinglePage,

    /// <summary>A mobile, desktop or command-line app.</summary>
    Native,

    /// <summary>It acts for itself, with no user.</summary>
    Service,
}

public static class ApplicationKinds
{
    public static ApplicationKind Kind(this ApplicationView application)
    {
        if (application.Type is ApplicationType.Public)
        {
            return application.DeviceFlow || application.RedirectUris.Any(RedirectUri.IsNative)
                ? ApplicationKind.Native
                : ApplicationKind.SinglePage;
        }

        var signsUsersIn =
            application.GrantTypes.Count > 0
                ? application.GrantTypes.Contains(AuthorizationCode)
                : application.RedirectUris.Count > 0;
        return signsUsersIn || application.DeviceFlow ? ApplicationKind.Web : ApplicationKind.Service;
    }

    /// <summary>What its set-up code and its test sign-in ask for, so that the test shows what the code will get.</summary>
    public static IReadOnlyList<string> UsualScopes(this ApplicationView application)
    {
        if (application.Kind() is ApplicationKind.Service)
            return application.Scopes;

        // A hardened server leaves out roles that are not listed, and does not refuse the request.
        var standard =
            application.StandardScopes.Count > 0
                ? application.StandardScopes
                : [.. ApplicationLimits.BasicScopes, OidcScopes.Roles];
        return
        [
            OidcScopes.OpenId,
            .. standard.Except([OidcScopes.OpenId, OidcScopes.OfflineAccess]),
            .. application.Scopes,
        ];
    }

    internal static ApplicationType ClientType(this ApplicationKind kind) =>
        kind is ApplicationKind.Web or ApplicationKind.Service ? ApplicationType.Confidential : ApplicationType.Public;

    internal static string[] Grants(this ApplicationKind kind) =>
        kind is ApplicationKind.Service ? [ClientCredentials] : [AuthorizationCode, RefreshToken];
}
