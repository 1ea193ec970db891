using Studio.Auth.Applications.Oidc;

namespace Studio.Web.Account.Controls;

internal static class ScopeWording
{
    /// <summary>Every token names the account, whatever its scopes.</summary>
    public static IEnumerable<string> Describe(IEnumerable<string> scopes) =>
        scopes.Prepend(OidcScopes.OpenId).Distinct().Select(Describe);

    public static string Describe(string scope) =>
        scope switch
        {
            OidcScopes.OpenId => "Recognise your account",
            OidcScopes.Profile => "See your name",
            OidcScopes.Email => "See your email address",
            OidcScopes.Roles => "See your roles",
            OidcScopes.Groups => "See your groups, which are your roles",
            OidcScopes.Organization => "See your organization and your role in it",
            OidcScopes.OfflineAccess => "Keep this access while you are away",
            _ => $"Act for you with the permission {scope}",
        };
}
